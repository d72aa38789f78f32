import { type GaugeGroup, Pauli, type PauliList, type SparseMatrix } from "@gaugekit/core";

function weightOfRow({ starts, entries }: SparseMatrix, row: number): number {
  let weight = 0;
  for (let at = starts[row]; at < starts[row + 1]; at++) {
    if (at === starts[row] || entries[at] >>> 1 !== entries[at - 1] >>> 1) weight++;
  }
  return weight;
}

function lightestNonIdentity(operators: PauliList): Pauli {
  let best = 0;
  let least = Number.POSITIVE_INFINITY;
  for (let row = 0; row < operators.length; row++) {
    const weight = weightOfRow(operators.matrix, row);
    if (weight > 0 && weight < least) [best, least] = [row, weight];
  }
  return operators.at(best);
}

/** What is known of the distance so far. It checks each witness, so a heuristic may offer anything. */
export class Bounds {
  lower = 1;
  upper: number;
  witness: Pauli;
  private readonly gauge: GaugeGroup;

  constructor(gauge: GaugeGroup) {
    this.gauge = gauge;
    this.witness = lightestNonIdentity(gauge.k > 0 ? gauge.logicals : gauge.generators);
    this.upper = this.witness.weight();
  }

  get exact(): boolean {
    return this.lower >= this.upper;
  }

  /** Records a proof that no witness is lighter than `weight`. */
  raise(weight: number): void {
    this.lower = Math.max(this.lower, Math.min(weight, this.upper));
  }

  /** Keeps the product of these rows of `operators` if it is a lighter witness. */
  offer(operators: SparseMatrix, rows: Iterable<number>): void {
    const { n, k, stabilizers, logicals } = this.gauge;
    const product = new Pauli(n);
    for (const row of rows) operators.xorRow(row, product.bits);
    const weight = product.weight();
    if (weight === 0 || weight >= this.upper || !stabilizers.commutators(product).isZero()) return;
    if (k > 0 && logicals.commutators(product).isZero()) return;
    this.upper = weight;
    this.witness = product;
  }
}
