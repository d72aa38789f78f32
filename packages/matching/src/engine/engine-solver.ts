import {
  Bits,
  LimitError,
  type MatchingGraph,
  type Solver,
  type SparseMatrix,
  type WeightChanges,
} from "@gaugekit/core";
import { checkChangeCount, checkChanges, checkGraph, checkLength, noSolution } from "../checks.js";
import { type Engine, engineWithRoom, Field, type Method, Status } from "./engine.js";

/** For each edge, the lower weights that other edges take when it is in the first solution. */
export interface Implications {
  readonly starts: Int32Array;
  readonly edges: Int32Array;
  readonly weights: Float64Array;
}

const MAX_BYTES = 3 * 2 ** 30;
/** The engine tracks this many observables itself. */
const WORD_BITS = 32;
/** Below this many items a loop is quicker than a call of `set`. */
const SHORT_COPY = 24;

/** The graph and the scratch space of an ordinary shot. Pages that are never touched cost nothing. */
function bytesFor(nodeCount: number, edgeCount: number, ruleCount: number): number {
  const bytes = 2048 + 320 * nodeCount + 112 * edgeCount + 16 * ruleCount;
  if (bytes > MAX_BYTES) {
    throw new LimitError(
      `A matching graph of ${nodeCount} nodes and ${edgeCount} edges needs more than the limit of 3 GiB. Use a smaller one.`,
    );
  }
  return bytes;
}

/** A graph inside the WebAssembly engine. */
export class EngineSolver implements Required<Solver> {
  readonly engine: Engine;
  private readonly method: Method;
  private readonly graph: number;
  private readonly nodeCount: number;
  private readonly edgeCount: number;
  private readonly observables: SparseMatrix | undefined;
  /** Only for more observables than the engine tracks. */
  private readonly edges: Bits | undefined;
  private readonly defectsAt: number;
  private solutionView: Int32Array = new Int32Array(0);
  private changedWeightsView: Float64Array = new Float64Array(0);
  /** Set when the memory ran out in mid-shot, which leaves the graph in no fit state. */
  private failure: unknown;

  constructor(graph: MatchingGraph, method: Method, implications?: Implications) {
    checkGraph(graph);
    this.method = method;
    this.nodeCount = graph.nodeCount;
    this.edgeCount = graph.weights.length;
    this.observables = graph.observables;
    this.edges = (graph.observables?.columnCount ?? 0) > WORD_BITS ? new Bits(this.edgeCount) : undefined;
    this.engine = engineWithRoom(bytesFor(this.nodeCount, this.edgeCount, implications?.edges.length ?? 0));
    this.graph = this.engine.calls.createGraph(this.nodeCount, this.edgeCount);
    this.defectsAt = this.indexOf(Field.defects);
    this.upload(graph);
    if (implications) this.uploadRules(implications);
  }

  decode(defects: Bits, solution: Bits): void {
    checkLength(solution, this.edgeCount, "solution");
    this.run(defects, true, 0);
    this.readSolution(solution);
  }

  predict(defects: Bits, observables: Bits): void {
    checkLength(observables, this.observables?.columnCount ?? 0, "observables");
    if (this.edges) {
      this.decode(defects, this.edges);
      observables.clear();
      this.observables?.xorRows(this.edges, observables);
      return;
    }
    this.run(defects, false, 0);
    if (observables.length > 0) observables.words[0] = this.engine.words[(this.graph >>> 2) + Field.prediction];
  }

  decodeReweighted(defects: Bits, changes: WeightChanges, solution: Bits): void {
    checkLength(solution, this.edgeCount, "solution");
    checkChangeCount(changes, this.edgeCount);
    this.writeChanges(changes);
    if (this.run(defects, true, changes.count) === Status.badChange) checkChanges(changes, this.edgeCount);
    this.readSolution(solution);
  }

  /** Where an array of the graph starts, in words. */
  private indexOf(field: number): number {
    return this.engine.words[(this.graph >>> 2) + field] >>> 2;
  }

  private doublesAt(field: number): Float64Array {
    return new Float64Array(this.engine.words.buffer, 4 * this.indexOf(field), this.edgeCount);
  }

  private upload({ ends, weights, observables }: MatchingGraph): void {
    const words = this.engine.words;
    words.set(ends, this.indexOf(Field.changedWeights));
    this.doublesAt(Field.weights).set(weights);
    const masks = this.indexOf(Field.observables);
    words.fill(0, masks, masks + this.edgeCount);
    if (observables && !this.edges) {
      const { starts, entries } = observables;
      for (let edge = 0; edge < this.edgeCount; edge++) {
        for (let at = starts[edge]; at < starts[edge + 1]; at++) words[masks + edge] ^= 1 << entries[at];
      }
    }
    this.engine.calls.build(this.graph);
  }

  private uploadRules({ starts, edges, weights }: Implications): void {
    const { calls } = this.engine;
    const address = calls.createRules(this.graph, edges.length);
    this.engine.words.set(starts, address >>> 2);
    for (let rule = 0; rule < edges.length; rule++) calls.setRule(this.graph, rule, edges[rule], weights[rule]);
  }

  private writeChanges({ count, edges, weights }: WeightChanges): void {
    if (this.changedWeightsView.length === 0) this.changedWeightsView = this.doublesAt(Field.changedWeights);
    const words = this.engine.words;
    const doubles = this.changedWeightsView;
    const start = this.indexOf(Field.changedEdges);
    // Copying whole arrays needs no new views, and beats a loop once a fair part of them is in use.
    if (16 * count > edges.length && edges.length <= this.edgeCount && weights.length <= this.edgeCount) {
      words.set(edges, start);
      doubles.set(weights);
      return;
    }
    for (let at = 0; at < count; at++) {
      words[start + at] = edges[at];
      doubles[at] = weights[at];
    }
  }

  private run(defects: Bits, wantsEdges: boolean, changeCount: number): number {
    checkLength(defects, this.nodeCount, "defects");
    if (this.failure) throw this.failure;
    const { calls, words } = this.engine;
    const source = defects.words;
    if (source.length > SHORT_COPY) words.set(source, this.defectsAt);
    else for (let at = 0; at < source.length; at++) words[this.defectsAt + at] = source[at];
    let status: number;
    try {
      status =
        changeCount > 0
          ? calls.solveReweighted(this.graph, this.method, changeCount)
          : calls.solve(this.graph, this.method, wantsEdges ? 1 : 0);
    } catch (error) {
      this.failure = error;
      throw error;
    }
    if (status === Status.noSolution) throw noSolution();
    return status;
  }

  private readSolution({ words }: Bits): void {
    // A view is empty once the memory has grown.
    if (this.solutionView.length !== words.length) {
      const start = this.indexOf(Field.solution);
      this.solutionView = this.engine.words.subarray(start, start + words.length);
    }
    if (words.length > 0) words.set(this.solutionView);
  }
}
