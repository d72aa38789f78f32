import { FIRST_OBSERVABLE, SEPARATOR } from "./model-builder.js";

const [LINE_FEED, RETURN, SPACE, CLOSE, ZERO, DETECTOR, OBSERVABLE, CARET] = Array.from("\n\r )0DL^", (character) =>
  character.charCodeAt(0),
);
const OPENING = Uint8Array.from("error(", (character) => character.charCodeAt(0));
const PLAIN_DECIMAL = /^\d+(?:\.\d+)?(?:e-\d+)?$/;
const MAX_TARGETS = 256;
const MAX_DIGITS = 9;
/** Each remembered probability has a slot of this many bytes, which starts with the length of its text. */
const SLOT_BYTES = 32;
const SLOT_BITS = 10;

/**
 * Reads an `error` line as Stim writes it, straight from bytes and without allocating: nearly every line of a large
 * model is one. It declines anything else, right or wrong, which is then left to `parseInstruction`.
 */
export class ErrorLine {
  probability = 0;
  /** In the form of `ModelBuilder.addError`. */
  readonly targets = new Int32Array(MAX_TARGETS);
  targetCount = 0;
  /** Models repeat a few long probabilities many times, and converting one costs more than the rest of its line. */
  private readonly texts = new Uint8Array(SLOT_BYTES << SLOT_BITS);
  private readonly values = new Float64Array(1 << SLOT_BITS);

  /** Returns where the next line starts, or −1 to decline. A line end must follow `start`. */
  read(bytes: Uint8Array, start: number): number {
    let at = start;
    while (bytes[at] === SPACE) at++;
    for (let letter = 0; letter < OPENING.length; letter++) if (bytes[at++] !== OPENING[letter]) return -1;
    at = this.readProbability(bytes, at);
    if (at < 0) return -1;

    const { targets } = this;
    let count = 0;
    let last = SEPARATOR;
    while (bytes[at] === SPACE) {
      const kind = bytes[at + 1];
      at += 2;
      if (kind === DETECTOR || kind === OBSERVABLE) {
        const first = at;
        let index = 0;
        for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) {
          index = (10 * index + digit) | 0;
        }
        if (at === first || at - first > MAX_DIGITS) return -1;
        last = kind === DETECTOR ? index : FIRST_OBSERVABLE - index;
      } else if (kind === CARET && last !== SEPARATOR) last = SEPARATOR;
      else return -1;
      if (count === MAX_TARGETS) return -1;
      targets[count++] = last;
    }
    this.targetCount = count;
    if (bytes[at] === RETURN && at + 1 < bytes.length) at++;
    return bytes[at] === LINE_FEED && last !== SEPARATOR ? at + 1 : -1;
  }

  /** Returns the position after the closing bracket, or −1. */
  private readProbability(bytes: Uint8Array, start: number): number {
    let end = start;
    let hash = 0;
    for (let byte = bytes[end]; byte > CLOSE; byte = bytes[++end]) hash = ((hash << 5) - hash + byte) | 0;
    const length = end - start;
    if (bytes[end] !== CLOSE || length === 0 || length >= SLOT_BYTES) return -1;

    const { texts } = this;
    const slot = Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const text = slot * SLOT_BYTES + 1;
    let same = 0;
    if (texts[text - 1] === length) while (same < length && texts[text + same] === bytes[start + same]) same++;
    if (same < length && !this.remember(bytes.subarray(start, end), slot)) return -1;
    this.probability = this.values[slot];
    return end + 1;
  }

  private remember(written: Uint8Array, slot: number): boolean {
    const text: string = Reflect.apply(String.fromCharCode, undefined, written);
    const value = Number(text);
    if (!(PLAIN_DECIMAL.test(text) && value <= 1)) return false;
    this.texts[slot * SLOT_BYTES] = written.length;
    this.texts.set(written, slot * SLOT_BYTES + 1);
    this.values[slot] = value;
    return true;
  }
}
