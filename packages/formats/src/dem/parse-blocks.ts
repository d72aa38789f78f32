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

/** The `repeat` blocks that are open, the innermost last. */
export class OpenBlocks<Block extends { readonly line?: number }> {
  private readonly blocks: Block[] = [];

  get innermost(): Block | undefined {
    return this.blocks.at(-1);
  }

  open(block: Block, scanner: LineScanner): void {
    if (this.blocks.push(block) <= FORMAT_LIMITS.nesting) return;
    throw new LimitError(`${scanner.place}: repeat blocks are nested past the limit of ${FORMAT_LIMITS.nesting}.`);
  }

  close(scanner: LineScanner): Block {
    return this.blocks.pop() ?? scanner.fail('this "}" closes no repeat block.');
  }

  requireClosed(fileName: string): void {
    if (!this.innermost) return;
    throw new InputError(
      `${fileName}, line ${this.innermost.line}: this repeat block is never closed. Is the file cut off?`,
    );
  }
}

/** Reads a detector error model as it is written. No `repeat` is expanded, so it may be of any length. */
export function parseDemInstructions(text: string, fileName: string = UNNAMED_MODEL): DemInstruction[] {
  const outermost: DemInstruction[] = [];
  const blocks = new OpenBlocks<InstructionOf<"repeat"> & { body: DemInstruction[] }>();
  for (const scanner of scanLines(text, fileName)) {
    scanner.skipSpace();
    let finished: DemInstruction[] = [];
    if (scanner.isFinished()) finished = readComment(scanner);
    else if (scanner.take("}")) finished = [blocks.close(scanner), ...readComment(scanner)];
    else {
      const instruction = parseInstruction(scanner);
      if (instruction.type === "repeat") blocks.open({ ...instruction, body: [] }, scanner);
      else finished = [instruction];
    }
    (blocks.innermost?.body ?? outermost).push(...finished);
  }
  blocks.requireClosed(fileName);
  return outermost;
}
