/** Keeps the values that were used last, up to a number and a total weight. The newest is always kept. */
export class Recent<Value> {
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private readonly maxCount: number;
  private readonly maxWeight: number;

  constructor(maxCount: number, maxWeight: number) {
    this.maxCount = maxCount;
    this.maxWeight = maxWeight;
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    return entry && this.set(key, entry.value, entry.weight);
  }

  set(key: string, value: Value, weight: number): Value {
    this.entries.delete(key);
    this.entries.set(key, { value, weight });
    let total = [...this.entries.values()].reduce((sum, entry) => sum + entry.weight, 0);
    for (const [oldest, entry] of this.entries) {
      if (oldest === key || (this.entries.size <= this.maxCount && total <= this.maxWeight)) break;
      this.entries.delete(oldest);
      total -= entry.weight;
    }
    return value;
  }
}
