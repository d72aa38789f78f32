import { InputError, LimitError } from "@gaugekit/core";
import { FORMAT_LIMITS } from "../limits.js";
import type { DemInstruction, InstructionOf } from "./instructions.js";
import { LineScanner } from "./line-scanner.js";
import { parseInstruction } from "./parse-instruction.js";

export const UNNAMED_MODEL = "The detector error model";

function* scanLines(source: string, fileName: string): Generator<LineScanner> {
  const text = source.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const scanner = new LineScanner(fileName);
  for (let start = 0; start < text.length; ) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    yield scanner.startLine(text.slice(start, end));
    start = end + 1;
  }
}

function readComment(scanner: LineScanner): DemInstruction[] {
  const comment = scanner.comment();
  return comment === undefined ? [] : [{ type: "comment", comment, line: scanner.lineNumber }];
}

/** The outermost instructions, each as soon as it is whole, so that a long flat model is never held as objects. */
export function* topLevelInstructions(text: string, fileName: string): Generator<DemInstruction> {
  const open: (InstructionOf<"repeat"> & { body: DemInstruction[] })[] = [];
  for (const scanner of scanLines(text, fileName)) {
    scanner.skipSpace();
    let finished: DemInstruction[];
    if (scanner.isFinished()) finished = readComment(scanner);
    else if (scanner.take("}")) {
      finished = [open.pop() ?? scanner.fail('this "}" closes no repeat block.'), ...readComment(scanner)];
    } else {
      const instruction = parseInstruction(scanner);
      if (instruction.type === "repeat") {
        if (open.push({ ...instruction, body: [] }) <= FORMAT_LIMITS.nesting) continue;
        throw new LimitError(`${scanner.place}: repeat blocks are nested past the limit of ${FORMAT_LIMITS.nesting}.`);
      }
      finished = [instruction];
    }
    for (const instruction of finished) {
      if (open.length > 0) open[open.length - 1].body.push(instruction);
      else yield instruction;
    }
  }
  if (open.length > 0) {
    throw new InputError(
      `${fileName}, line ${open[open.length - 1].line}: this repeat block is never closed. Is the file cut off?`,
    );
  }
}

/** Reads a detector error model as it is written. No `repeat` is expanded, so it may be of any length. */
export function parseDemInstructions(text: string, fileName: string = UNNAMED_MODEL): DemInstruction[] {
  return [...topLevelInstructions(text, fileName)];
}
