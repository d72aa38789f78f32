import { suggestNames } from "@gaugekit/core";
import { quote } from "../quote.js";
import type { DemInstruction, DemPart } from "./instructions.js";
import type { LineScanner } from "./line-scanner.js";

const NAMES = ["error", "detector", "logical_observable", "shift_detectors", "repeat"];

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

function readParts(scanner: LineScanner): DemPart[] {
  const parts: DemPart[] = [];
  let part: { detectors: number[]; observables: number[] } | undefined;
  while (scanner.nextTarget()) {
    if (scanner.take("^")) {
      if (!part) scanner.fail("each ^ needs a target before it.");
      part = undefined;
      continue;
    }
    if (!part) {
      part = { detectors: [], observables: [] };
      parts.push(part);
    }
    if (scanner.take("D") || scanner.take("d")) part.detectors.push(scanner.wholeNumber());
    else if (scanner.take("L") || scanner.take("l")) part.observables.push(scanner.wholeNumber());
    else scanner.expected("a target such as D0, L0 or ^");
  }
  if (!part && parts.length > 0) scanner.expected("a target after ^");
  return parts;
}

function readProbability(scanner: LineScanner): number {
  const numbers = scanner.numbers();
  if (numbers.length !== 1) {
    scanner.fail(`an error takes one probability, as in error(0.1), but this has ${numbers.length} numbers.`);
  }
  if (numbers[0] < 0 || numbers[0] > 1) scanner.fail(`a probability must be from 0 to 1, not ${numbers[0]}.`);
  return numbers[0];
}

function readIndexes(scanner: LineScanner, prefix: string): number[] {
  const indexes: number[] = [];
  while (scanner.nextTarget() || indexes.length === 0) {
    if (!scanner.take(prefix) && !scanner.take(prefix.toLowerCase())) scanner.expected(`a target such as ${prefix}0`);
    indexes.push(scanner.wholeNumber());
  }
  return indexes;
}

function readCount(scanner: LineScanner): number {
  scanner.nextTarget();
  return scanner.wholeNumber();
}

function readOperands(scanner: LineScanner, type: string): DemInstruction {
  const line = scanner.lineNumber;
  switch (type) {
    case "error":
      return { type, line, probability: readProbability(scanner), parts: readParts(scanner) };
    case "detector":
      return { type, line, coordinates: scanner.numbers(), detectors: readIndexes(scanner, "D") };
    case "logical_observable":
      return { type, line, observables: readIndexes(scanner, "L") };
    case "shift_detectors":
      return { type, line, coordinates: scanner.numbers(), shift: readCount(scanner) };
    case "repeat": {
      const count = readCount(scanner);
      scanner.skipSpace();
      if (!scanner.take("{")) scanner.expected('"{"');
      return { type, line, count, body: [] };
    }
    default:
      return scanner.fail(
        `${quote(type)} is no instruction of a detector error model. ${suggestNames(type, NAMES)} A circuit must go through "stim analyze_errors --decompose_errors" first.`,
      );
  }
}

/** Reads a line that holds an instruction. A `repeat` comes back with its body still empty. */
export function parseInstruction(scanner: LineScanner): DemInstruction {
  const name = scanner.name();
  const tag = scanner.tag();
  const instruction: Writable<DemInstruction> = readOperands(scanner, name);
  const comment = scanner.comment();
  if (tag !== undefined) instruction.tag = tag;
  if (comment !== undefined) instruction.comment = comment;
  return instruction;
}
