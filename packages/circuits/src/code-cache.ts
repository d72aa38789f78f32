import type { Code } from "@gaugekit/core";

/** A sweep applies many rates to one code. This keeps, for each code, the last result that does not depend on them. */
export class CodeCache<Value> {
  private readonly entries = new WeakMap<Code, { key: string; value: Value }>();

  get(code: Code, key: string, compute: () => Value): Value {
    const last = this.entries.get(code);
    if (last?.key === key) return last.value;
    const value = compute();
    this.entries.set(code, { key, value });
    return value;
  }
}
