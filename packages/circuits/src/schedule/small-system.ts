import { Bits, DenseSpan } from "@gaugekit/core";

/** A few sparse vectors and a target, renumbered so that dense algebra on them is cheap. */
export class SmallSystem {
  private readonly vectors: Bits[];
  private readonly target: Bits;

  constructor(vectors: readonly (readonly number[])[], target: readonly number[]) {
    const columns = new Map<number, number>();
    for (const vector of [target, ...vectors]) {
      for (const key of vector) if (!columns.has(key)) columns.set(key, columns.size);
    }
    const pack = (vector: readonly number[]): Bits =>
      Bits.fromOnes(
        columns.size,
        vector.map((key) => columns.get(key) as number),
      );
    this.vectors = vectors.map(pack);
    this.target = pack(target);
  }

  /** Few of the vectors from `from` up to `to` that sum to the target, or undefined when none do. */
  solve(from: number = 0, to: number = this.vectors.length): number[] | undefined {
    const span = new DenseSpan(to - from);
    const spare: number[] = [];
    for (let at = from; at < to; at++) if (!span.add(this.vectors[at])) spare.push(at);
    const solution = span.express(this.target);
    if (!solution) return undefined;
    const relations = spare.map((at) => {
      const relation = span.express(this.vectors[at]) as Bits;
      relation.flip(at - from);
      return relation;
    });
    lighten(solution, relations);
    return solution.ones().map((at) => at + from);
  }
}

function lighten(solution: Bits, relations: readonly Bits[]): void {
  for (let before = Infinity; solution.count() < before; ) {
    before = solution.count();
    for (const relation of relations) {
      const weight = solution.count();
      solution.xor(relation);
      if (solution.count() >= weight) solution.xor(relation);
    }
  }
}
