/** `array` itself if it holds `needed` numbers, and otherwise a longer copy. */
export function withRoom<Values extends Int32Array | Float64Array | Uint8Array>(array: Values, needed: number): Values {
  if (needed <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => Values)(Math.max(needed, 2 * array.length));
  grown.set(array);
  return grown;
}

/** A growing list in a typed array, which lies outside the JavaScript heap and its limit. */
export class NumberList<Values extends Int32Array | Float64Array> {
  /** The list is its first `length` numbers. Each `push` may replace it. */
  values: Values;
  length = 0;

  constructor(type: new (length: number) => Values, ...first: number[]) {
    this.values = new type(16);
    for (const value of first) this.push(value);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  /** The list so far, without a copy. */
  view(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}
