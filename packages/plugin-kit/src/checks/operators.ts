import { type CodeBlueprint, type GaugeGroup, PauliList } from "@gaugekit/core";
import { demand, type Subject } from "../suite/subject.js";
import { clashesOf, leadingBit, Span, vectorsOf } from "./symplectic.js";

/** The operators of a code, as far as they are given. */
export interface Operators {
  readonly n: number;
  readonly generators: PauliList;
  readonly stabilizers?: PauliList;
  readonly logicals?: PauliList;
  readonly partialStabilizers?: boolean;
}

export function readOperators(blueprint: CodeBlueprint): Operators {
  const { n, generators, stabilizers, logicals, partialStabilizers } = blueprint;
  demand(Number.isInteger(n) && n > 0, `n must be a whole number above 0, not ${n}.`);
  demand(typeof generators === "object", "It gives no list of generators.");
  return {
    n,
    generators: PauliList.from(n, generators, "Gauge generator"),
    stabilizers: stabilizers && PauliList.from(n, stabilizers, "Stabilizer"),
    logicals: logicals && PauliList.from(n, logicals, "Logical"),
    partialStabilizers,
  };
}

function requireCentral(operators: PauliList | undefined, noun: string, generators: PauliList): void {
  for (const [index, clashes] of (operators ? clashesOf(operators, generators) : []).entries()) {
    demand(clashes === 0n, `${noun} ${index} anticommutes with gauge generator ${leadingBit(clashes)}.`);
  }
}

/** What the gauge generators alone fix, and the tests of the other operators against it. */
export class GaugeStructure {
  private readonly generators: PauliList;
  private readonly span: Span;
  private readonly r: number;
  private readonly centreRank: number;
  private readonly k: number;

  constructor({ n, generators }: Operators) {
    this.generators = generators;
    this.span = new Span(vectorsOf(generators));
    this.r = new Span(clashesOf(generators, generators)).rank / 2;
    this.centreRank = this.span.rank - 2 * this.r;
    this.k = n - this.r - this.centreRank;
  }

  /** Tells whether the operators passed. */
  check(operators: Operators, subject: Subject, where: string): boolean {
    return [
      subject.check("commutation", where, () => this.requireCommuting(operators)),
      subject.check("complete stabilizers", where, () => this.requireStabilizers(operators)),
      subject.check("complete logicals", where, () => this.requireLogicals(operators)),
    ].every(Boolean);
  }

  /** For the group that the kit made, with whatever it found for itself. */
  requireGroup(gauge: GaugeGroup): void {
    this.requireCommuting(gauge);
    this.requireStabilizers(gauge);
    this.requireLogicals(gauge);
    demand(
      gauge.k === this.k && gauge.r === this.r,
      `k and r should be ${this.k} and ${this.r}, not ${gauge.k} and ${gauge.r}.`,
    );
  }

  private requireCommuting({ stabilizers, logicals }: Operators): void {
    requireCentral(stabilizers, "Stabilizer", this.generators);
    requireCentral(logicals, "Logical", this.generators);
  }

  private requireStabilizers({ stabilizers, partialStabilizers }: Operators): void {
    if (!stabilizers) return;
    const vectors = vectorsOf(stabilizers);
    const outsider = vectors.findIndex((vector) => !this.span.has(vector));
    demand(outsider < 0, `Stabilizer ${outsider} is not a product of gauge generators.`);
    const { rank } = new Span(vectors);
    demand(
      partialStabilizers || rank >= this.centreRank,
      `The gauge group has ${this.centreRank} independent stabilizers, but only ${rank} are given. List the rest, or set partialStabilizers to have them found.`,
    );
  }

  private requireLogicals({ logicals }: Operators): void {
    if (!logicals) return;
    demand(
      logicals.length === 2 * this.k,
      `k is ${this.k}, which needs ${2 * this.k} logicals, but ${logicals.length} are given.`,
    );
    const stray = clashesOf(logicals, logicals).findIndex((clashes, index) => clashes !== 1n << BigInt(index ^ 1));
    demand(stray < 0, `Logical ${stray} must anticommute with logical ${stray ^ 1} and with no other.`);
  }
}
