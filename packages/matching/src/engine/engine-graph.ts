import { type Bits, LimitError, type MatchingGraph, type WeightChanges } from "@gaugekit/core";
import { type Engine, engineWithRoom, Field, type Method, type Status } from "./engine.js";

/** For each edge, the lower weights that other edges take when it is in the first solution. */
export interface Implications {
  readonly starts: Int32Array;
  readonly edges: Int32Array;
  readonly weights: Float64Array;
}

/** The engine tracks this many observables itself. */
export const TRACKED_OBSERVABLES = 32;

const MAX_BYTES = 3 * 2 ** 30;
/** Up to this many words, a loop is quicker than a call of `set`. */
const SHORT_COPY = 24;

/** The graph and the scratch space of an ordinary shot. Pages that are never touched cost nothing. */
function bytesFor(nodeCount: number, edgeCount: number, ruleCount: number): number {
  const bytes = 2048 + 400 * nodeCount + 128 * edgeCount + 16 * ruleCount;
  if (bytes > MAX_BYTES) {
    throw new LimitError(
      `A matching graph of ${nodeCount} nodes and ${edgeCount} edges needs more than the limit of 3 GiB. Use a smaller one.`,
    );
  }
  return bytes;
}

/** A graph in the engine's memory, and the copying to and from it. Its callers check what they pass. */
export class EngineGraph {
  readonly engine: Engine;
  private readonly address: number;
  private readonly edgeCount: number;
  private readonly defectsAt: number;
  // A view is empty once the memory has grown, and is then made anew.
  private solutionView: Int32Array = new Int32Array(0);
  private changedWeightsView: Float64Array = new Float64Array(0);
  /** Set when the memory ran out in mid-shot, which leaves the graph in no fit state. */
  private failure: unknown;

  constructor(graph: MatchingGraph, implications?: Implications) {
    this.edgeCount = graph.weights.length;
    this.engine = engineWithRoom(bytesFor(graph.nodeCount, this.edgeCount, implications?.edges.length ?? 0));
    this.address = this.engine.calls.createGraph(graph.nodeCount, this.edgeCount);
    this.defectsAt = this.indexOf(Field.defects);
    this.upload(graph);
    if (implications) this.uploadRules(implications);
  }

  /** The tracked observables of the last solution. */
  get prediction(): number {
    return this.engine.words[(this.address >>> 2) + Field.prediction];
  }

  readWeights(weights: Float64Array): void {
    weights.set(this.doublesAt(Field.weights));
  }

  solve(method: Method, defects: Bits, wantsEdges: boolean, changes?: WeightChanges): Status {
    if (this.failure) throw this.failure;
    const { calls, words } = this.engine;
    const source = defects.words;
    if (source.length > SHORT_COPY) words.set(source, this.defectsAt);
    else for (let at = 0; at < source.length; at++) words[this.defectsAt + at] = source[at];
    try {
      if (changes === undefined || changes.count === 0) return calls.solve(this.address, method, wantsEdges ? 1 : 0);
      this.writeChanges(changes);
      return calls.solveReweighted(this.address, method, changes.count);
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  readSolution({ words }: Bits): void {
    if (this.solutionView.length !== words.length) {
      const start = this.indexOf(Field.solution);
      this.solutionView = this.engine.words.subarray(start, start + words.length);
    }
    if (words.length > 0) words.set(this.solutionView);
  }

  /** Where an array of the graph starts, in words. */
  private indexOf(field: number): number {
    return this.engine.words[(this.address >>> 2) + field] >>> 2;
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
    if (observables && observables.columnCount <= TRACKED_OBSERVABLES) {
      const { starts, entries } = observables;
      for (let edge = 0; edge < this.edgeCount; edge++) {
        for (let at = starts[edge]; at < starts[edge + 1]; at++) words[masks + edge] ^= 1 << entries[at];
      }
    }
    this.engine.calls.build(this.address);
  }

  private uploadRules({ starts, edges, weights }: Implications): void {
    const { calls } = this.engine;
    const address = calls.createRules(this.address, edges.length);
    this.engine.words.set(starts, address >>> 2);
    for (let rule = 0; rule < edges.length; rule++) calls.setRule(this.address, rule, edges[rule], weights[rule]);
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
}
