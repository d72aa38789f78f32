// Which observables does an edge flip, where the parts that lie on it disagree?
//
// A file may share a fault's observables among its parts in any way, and only their sum is a fact. So a vote on each
// edge by itself can join half of one split to half of another, and predict what no fault flips. Instead each fault is
// an equation over GF(2): the observables of its edges add up to its own. Equal equations merge as independent events.
// They are taken in order of falling probability, by Gaussian elimination, and one that contradicts likelier ones is
// dropped. An edge that is still open at the end takes the likeliest observables of its parts.
import { groupEqualRows } from "../../algebra/equal-rows.js";
import { NumberList } from "../../algebra/number-list.js";
import { SparseMatrixBuilder } from "../../algebra/sparse-matrix.js";
import { xorProbability } from "../fault-model.js";
import { type ObservableSets, symmetricDifference } from "./observable-sets.js";

/** Takes each fault's edges, and the set of observables of its part on each. */
export type FaultVisitor = (probability: number, edges: readonly number[], partSets: readonly number[]) => void;

/** An equation that elimination makes longer than this is dropped, which bounds the work on each. */
const MAX_TERMS = 64;
const NO_TERMS: readonly number[] = [];

/** Equations "these edges add up to this set", each a row of its edges and then one column that stands for the set. */
class Equations {
  private readonly rows = new SparseMatrixBuilder(2 ** 31 - 1);
  private readonly probabilities = new NumberList(Float64Array);
  private readonly edgeCount: number;

  constructor(edgeCount: number) {
    this.edgeCount = edgeCount;
  }

  add(edges: readonly number[], set: number, probability: number): void {
    this.rows.flip(this.edgeCount + set);
    this.rows.addRow(edges);
    this.probabilities.push(probability);
  }

  /** The distinct equations, the likeliest first. A tie goes to the smaller set, and then to the lower numbers. */
  *byProbability(sets: ObservableSets): Generator<[edges: Int32Array, set: number]> {
    const rows = this.rows.build();
    const { classOf, firstRows } = groupEqualRows(rows);
    const merged = new Float64Array(firstRows.length);
    classOf.forEach((equation, row) => {
      merged[equation] = xorProbability(merged[equation], this.probabilities.values[row]);
    });
    const setOf = (equation: number): number => rows.entries[rows.starts[firstRows[equation] + 1] - 1] - this.edgeCount;
    // Rounding keeps the order in which the faults were summed from breaking a tie.
    const order = firstRows
      .map((_, equation) => equation)
      .sort((a, b) => Math.fround(merged[b]) - Math.fround(merged[a]) || compareSets(sets, setOf(a), setOf(b)));
    for (const equation of order) yield [rows.row(firstRows[equation]).subarray(0, -1), setOf(equation)];
  }
}

function compareSets(sets: ObservableSets, first: number, second: number): number {
  if (first === second) return 0;
  const [a, b] = [sets.members(first), sets.members(second)];
  const at = a.findIndex((value, index) => value !== b[index]);
  return a.length - b.length || a[at] - b[at];
}

/** A solved edge e is `constants[e]` plus the edges `terms[e]`. */
class PartialSolution {
  readonly constants: Int32Array;
  private readonly terms: (readonly number[] | undefined)[];
  private readonly sets: ObservableSets;

  constructor(edgeCount: number, sets: ObservableSets) {
    this.constants = new Int32Array(edgeCount);
    this.terms = new Array(edgeCount);
    this.sets = sets;
  }

  /** Solves for one of the edges, unless the earlier equations settle their sum. */
  impose(edges: Iterable<number>, set: number): void {
    for (const edge of edges) this.simplify(edge);
    const [open, constant] = this.substitute(edges, set);
    if (open.length === 0 || open.length > MAX_TERMS) return;
    const pivot = open[open.length - 1];
    this.terms[pivot] = open.length === 1 ? NO_TERMS : open.slice(0, -1);
    this.constants[pivot] = constant;
  }

  /** Writes a solved edge in open edges alone, and likewise all that it depends on. */
  simplify(edge: number): void {
    const { terms, constants } = this;
    const isStale = (at: number): boolean => terms[at]?.some((term) => terms[term] !== undefined) ?? false;
    for (const stack = isStale(edge) ? [edge] : []; stack.length > 0; ) {
      const top = stack[stack.length - 1];
      const own = terms[top] ?? NO_TERMS;
      const deeper = own.find(isStale);
      if (deeper !== undefined) stack.push(deeper);
      else {
        [terms[top], constants[top]] = this.substitute(own, constants[top]);
        stack.pop();
      }
    }
  }

  private substitute(edges: Iterable<number>, set: number): [open: readonly number[], constant: number] {
    let open = NO_TERMS;
    let constant = set;
    for (const edge of edges) {
      open = symmetricDifference(open, this.terms[edge] ?? [edge]);
      constant = this.sets.xor(constant, this.constants[edge]);
    }
    return [open, constant];
  }
}

/** Marks the edges that need no equation, as most do: their parts agree, and their likeliest fault has no other edge. */
function findSettled(disputed: Uint8Array, forEachFault: (visit: FaultVisitor) => void): Uint8Array {
  const [alone, shared] = [new Float64Array(disputed.length), new Float64Array(disputed.length)];
  forEachFault((probability, edges) => {
    const likeliest = edges.length === 1 ? alone : shared;
    for (const edge of edges) likeliest[edge] = Math.max(likeliest[edge], probability);
  });
  return disputed.map((isDisputed, edge) => Number(!isDisputed && alone[edge] > shared[edge]));
}

/** Rewrites `edgeSets`, which holds the observables of some part on each edge. `disputed` marks where parts differ. */
export function reconcileObservables(
  edgeSets: Int32Array,
  disputed: Uint8Array,
  sets: ObservableSets,
  forEachFault: (visit: FaultVisitor) => void,
): void {
  const edgeCount = edgeSets.length;
  const settled = findSettled(disputed.subarray(0, edgeCount), forEachFault);
  const [ofFaults, ofParts] = [new Equations(edgeCount), new Equations(edgeCount)];
  forEachFault((probability, edges, partSets) => {
    const open: number[] = [];
    let sum = 0;
    edges.forEach((edge, at) => {
      if (settled[edge]) return;
      open.push(edge);
      sum = sets.xor(sum, partSets[at]);
      ofParts.add([edge], partSets[at], probability);
    });
    if (open.length > 0 && open.length <= MAX_TERMS) ofFaults.add(open, sum, probability);
  });

  const solution = new PartialSolution(edgeCount, sets);
  for (const equations of [ofFaults, ofParts]) {
    for (const [edges, set] of equations.byProbability(sets)) solution.impose(edges, set);
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    if (settled[edge]) continue;
    solution.simplify(edge);
    edgeSets[edge] = solution.constants[edge];
  }
}
