import { type Bits, detectEncoding, LimitError } from "@gaugekit/core";
import { ShotParser } from "./parser.js";

/** Room for every bit to be named with spaces around it, and for indentation. */
const LINE_CHARACTERS_PER_BIT = 12;
const LINE_ALLOWANCE = 4096;
const LONGEST_MARK = 3;

/** Splits UTF-8 or UTF-16 text into lines, whatever their ends, for the formats that give a shot a line. */
export abstract class LineParser extends ShotParser {
  /** The bytes that came before there were enough to tell the encoding. */
  private head: Uint8Array = new Uint8Array(0);
  private decoder?: TextDecoder;
  /** The unread lines are in `text` from `start` on, and the unfinished line after them is `tail`. */
  private text = "";
  private start = 0;
  private tail = "";
  /** Carriage returns at the end of the input so far, which a line feed may yet follow. */
  private returns = "";
  private readonly longestLine = LINE_ALLOWANCE + LINE_CHARACTERS_PER_BIT * this.widths.total;

  push(chunk: Uint8Array): void {
    // In UTF-8 a valid file is ASCII past its mark, so no chunk splits a character; decoding chunks whole is far faster.
    if (this.decoder) this.append(this.decoder.decode(chunk, { stream: this.decoder.encoding !== "utf-8" }));
    else {
      const joined = new Uint8Array(this.head.length + chunk.length);
      joined.set(this.head);
      joined.set(chunk, this.head.length);
      this.head = joined;
      if (this.head.length >= LONGEST_MARK) this.startDecoding();
    }
  }

  override end(): void {
    super.end();
    this.append((this.decoder ?? this.startDecoding()).decode());
  }

  /** Writes a line into `bits`, which are clear. Returns false for a blank line that stands for no shot. */
  protected abstract parseLine(line: string, bits: Bits): boolean;

  /** Called for text after the last line end. */
  protected parseUnendedLine(_line: string, _bits: Bits): boolean {
    this.fail("the last line has no line end, so the file may be cut off. If it is whole, add a line end.");
  }

  protected parse(bits: Bits): boolean {
    bits.clear();
    while (this.start < this.text.length) {
      const end = this.text.indexOf("\n", this.start);
      const line = this.enterLine(this.text.slice(this.start, end));
      this.start = end + 1;
      if (this.parseLine(line, bits)) return true;
    }
    if (!this.ended && this.tail.length <= this.longestLine) return false;
    const last = this.enterLine(this.tail);
    this.tail = "";
    return last !== "" && this.parseUnendedLine(last, bits);
  }

  private enterLine(line: string): string {
    this.lineNumber++;
    if (line.length <= this.longestLine) return line.trim();
    throw new LimitError(
      `${this.place}: the line is past the limit of ${this.longestLine} characters. Is the format right?`,
    );
  }

  private startDecoding(): TextDecoder {
    this.decoder = new TextDecoder(detectEncoding(this.head));
    this.push(this.head);
    return this.decoder;
  }

  private append(decoded: string): void {
    let text = this.returns + decoded;
    this.returns = this.ended ? "" : (/\r*$/.exec(text.slice(-2))?.[0] ?? "");
    // Text that Windows has translated twice ends its lines with two carriage returns.
    if (text.includes("\r")) text = text.slice(0, text.length - this.returns.length).replace(/\r\r?\n|\r/g, "\n");
    const split = text.lastIndexOf("\n") + 1;
    if (split === 0) this.tail += text;
    else {
      this.text = this.text.slice(this.start) + this.tail + text.slice(0, split);
      this.start = 0;
      this.tail = text.slice(split);
    }
  }
}
