import { checkProbability, InputError } from "@gaugekit/core";
import { type DemInstruction, type DemPart, TAG_ESCAPES } from "./instructions.js";

const INDENT = "    ";

function formatTag(tag: string | undefined): string {
  return tag ? `[${[...tag].map((character) => TAG_ESCAPES.get(character) ?? character).join("")}]` : "";
}

function formatCoordinates(coordinates: readonly number[]): string {
  if (!coordinates.every(Number.isFinite)) throw new InputError(`Coordinates must be finite, not ${coordinates}.`);
  return coordinates.length === 0 ? "" : `(${coordinates.join(", ")})`;
}

function formatTargets(prefix: string, indexes: readonly number[]): string {
  let text = "";
  for (const index of indexes) {
    if (!Number.isSafeInteger(index) || index < 0) {
      throw new InputError(`A target of a detector error model must be a whole number, not ${index}.`);
    }
    text += ` ${prefix}${index}`;
  }
  return text;
}

function formatParts(parts: readonly DemPart[]): string {
  const texts = parts.map((part) => formatTargets("D", part.detectors) + formatTargets("L", part.observables));
  return texts.filter((text) => text !== "").join(" ^");
}

/** What follows the name and tag. Stim takes one target to a declaration, so several become several lines. */
function formatOperands(instruction: DemInstruction): string[] {
  switch (instruction.type) {
    case "error":
      checkProbability(instruction.probability, "An error's probability");
      return [`(${instruction.probability})${formatParts(instruction.parts)}`];
    case "detector":
      return instruction.detectors.map((at) => formatCoordinates(instruction.coordinates) + formatTargets("D", [at]));
    case "logical_observable":
      return instruction.observables.map((at) => formatTargets("L", [at]));
    case "shift_detectors":
      return [formatCoordinates(instruction.coordinates) + formatTargets("", [instruction.shift])];
    case "repeat":
      return [`${formatTargets("", [instruction.count])} {`];
    case "comment":
      return [];
    default:
      throw new InputError(`A detector error model has no instruction "${(instruction as DemInstruction).type}".`);
  }
}

function addLines(instructions: Iterable<DemInstruction>, indent: string, lines: string[]): string[] {
  for (const instruction of instructions) {
    const head = indent + instruction.type + formatTag(instruction.tag);
    const comments = instruction.comment?.split(/\r\n?|\n/) ?? [];
    for (const operands of formatOperands(instruction)) {
      lines.push(`${head}${operands}${comments.length > 0 ? ` #${comments.shift()}` : ""}\n`);
    }
    for (const comment of comments) lines.push(`${indent}#${comment}\n`);
    if (instruction.type === "repeat") addLines(instruction.body, indent + INDENT, lines).push(`${indent}}\n`);
  }
  return lines;
}

/** Writes instructions as a detector error model. Numbers are written so that they read back exactly. */
export function formatDemInstructions(instructions: Iterable<DemInstruction>): string {
  return addLines(instructions, "", []).join("");
}
