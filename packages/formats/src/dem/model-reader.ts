import { detectEncoding, LimitError } from "@gaugekit/core";
import { withRoom } from "@gaugekit/core/internal/algebra/number-list";
import type { FoldedModel } from "@gaugekit/core/internal/faults/folded-model";
import { notText } from "@gaugekit/core/internal/input/text";
import { ErrorLine } from "./error-line.js";
import { LineScanner } from "./line-scanner.js";
import { ModelBuilder, type OuterBlock } from "./model-builder.js";
import { OpenBlocks } from "./parse-blocks.js";
import { parseInstruction } from "./parse-instruction.js";

const LINE_FEED = 10;
const RETURN = 13;
const MAX_LINE_MEBIBYTES = 16;
const ENCODING_BYTES = 2;

/** Reads a detector error model from the chunks of a UTF-8 or UTF-16 file, which is never held whole. */
export class ModelReader {
  /** Whether there has been nothing but space. */
  isBlank = true;
  /** Whether the last line has no line end, though a cut could have left it valid. Known after `end`. */
  mayBeCutOff = false;
  private readonly fileName: string;
  private readonly builder: ModelBuilder;
  private readonly scanner: LineScanner;
  private readonly blocks = new OpenBlocks<OuterBlock>();
  private readonly errorLine = new ErrorLine();
  private readonly utf8 = new TextDecoder("utf-8", { fatal: true });
  /** Set once the first bytes have shown the encoding. */
  private source?: TextDecoder;
  /** The first `size` bytes are unread, and in UTF-8 once the encoding is known. */
  private buffer: Uint8Array = new Uint8Array(0);
  private size = 0;

  /** With `graphlike`, a part of more than two detectors is refused. */
  constructor(fileName: string, graphlike: boolean) {
    this.fileName = fileName;
    this.builder = new ModelBuilder(fileName, graphlike);
    this.scanner = new LineScanner(fileName);
  }

  /** Keeps no reference to the chunk. */
  push(chunk: Uint8Array): void {
    const isUtf16 = this.source !== undefined && this.source !== this.utf8;
    const searched = Math.max(0, this.size - 2);
    this.append(isUtf16 ? new TextEncoder().encode(this.decode(this.source, chunk, true)) : chunk);
    if (this.source) this.readWholeLines(searched);
    else if (this.size >= ENCODING_BYTES) {
      const head = this.buffer.slice(0, this.size);
      const encoding = detectEncoding(head);
      this.source = encoding === "utf-8" ? this.utf8 : new TextDecoder(encoding, { fatal: true });
      this.size = 0;
      this.push(head);
    }
  }

  end(): FoldedModel {
    this.decode(this.source, new Uint8Array(0));
    this.mayBeCutOff = this.size > 0 && /[^\s}]/.test(String.fromCharCode(this.buffer[this.size - 1]));
    this.append(Uint8Array.of(LINE_FEED));
    this.readLines(this.buffer.subarray(0, this.size));
    this.blocks.requireClosed(this.fileName);
    return this.builder.build();
  }

  private append(bytes: Uint8Array): void {
    this.buffer = withRoom(this.buffer, this.size + bytes.length);
    this.buffer.set(bytes, this.size);
    this.size += bytes.length;
  }

  private decode(decoder: TextDecoder | undefined, bytes: Uint8Array, stream: boolean = false): string {
    try {
      const text = decoder?.decode(bytes, { stream }) ?? "";
      if (!text.includes("\0")) return text;
    } catch {
      // The decoder's own message names neither the file nor the cure.
    }
    throw notText(this.fileName);
  }

  /** No line ends before `searched`. */
  private readWholeLines(searched: number): void {
    const { buffer, size } = this;
    let end = size;
    // A line feed may yet follow the last carriage returns.
    while (end > size - 2 && buffer[end - 1] === RETURN) end--;
    while (end > searched && buffer[end - 1] !== LINE_FEED && buffer[end - 1] !== RETURN) end--;
    if (end > searched) {
      this.readLines(buffer.subarray(0, end));
      buffer.copyWithin(0, end, size);
      this.size -= end;
    }
    if (this.size <= MAX_LINE_MEBIBYTES * 2 ** 20) return;
    if (buffer.subarray(0, this.size).includes(0)) throw notText(this.fileName);
    const { place } = this.scanner.startLine("");
    throw new LimitError(`${place}: the line is past the limit of ${MAX_LINE_MEBIBYTES} MiB.`);
  }

  private readLines(bytes: Uint8Array): void {
    const { errorLine, builder, scanner } = this;
    for (let start = 0; start < bytes.length; ) {
      const next = errorLine.read(bytes, start);
      if (next < 0) start = this.readAnyLine(bytes, start);
      else {
        builder.addError(errorLine.probability, errorLine.targets, errorLine.targetCount, ++scanner.lineNumber);
        this.isBlank = false;
        start = next;
      }
    }
  }

  /** Returns where the next line starts. */
  private readAnyLine(bytes: Uint8Array, start: number): number {
    let end = start;
    while (bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    const text = this.decode(this.utf8, bytes.subarray(start, end));
    this.isBlank &&= text.trim() === "";
    this.readInstruction(this.scanner.startLine(text.replace(/^\uFEFF+/, "")));
    // Text that Windows has translated twice ends its lines with two carriage returns.
    let feed = end;
    while (feed < end + 2 && bytes[feed] === RETURN) feed++;
    return 1 + (bytes[feed] === LINE_FEED ? feed : end);
  }

  private readInstruction(scanner: LineScanner): void {
    const { blocks, builder } = this;
    scanner.skipSpace();
    if (scanner.isFinished()) return;
    if (scanner.take("}")) {
      builder.closeRepeat(blocks.close(scanner));
      scanner.comment();
      return;
    }
    const instruction = parseInstruction(scanner);
    if (instruction.type === "repeat") blocks.open(builder.openRepeat(instruction.count, scanner.lineNumber), scanner);
    else builder.add(instruction, scanner.lineNumber);
  }
}
