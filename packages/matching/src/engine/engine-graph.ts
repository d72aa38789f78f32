import { type Bits, LimitError, type MatchingGraph, type WeightChanges } from "@gaugekit/core";
import type { EdgeList, Implications } from "@gaugekit/core/internal/decoding/implications";
import { type Engine, engineWithRoom, Field, ImplicationField, type Method, type Status } from "./engine.js";

/** The engine tracks this many observables itself. */
export const TRACKED_OBSERVABLES = 32;

const MAX_BYTES = 3 * 2 ** 30;
/** Up to this many words, a loop is quicker than a call of `set`. */
const SHORT_COPY = 24;

/** The graph and the scratch space of a shot with few defects. Pages that are never touched cost nothing. */
function bytesFor(nodeCount: number, edgeCount: number): number {
  const bytes = 4096 + 128 * nodeCount + 104 * edgeCount;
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
  readonly hasNegativeWeights: boolean;
  private readonly address: number;
  private readonly edgeCount: number;
  private readonly defectsAt: number;
  // A view is empty once the memory has grown, and is then made anew.
  private solutionView: Int32Array = new Int32Array(0);
  private changedWeightsView: Float64Array = new Float64Array(0);
  /** Set when the memory ran out in mid-shot, which leaves the graph in no fit state. */
  private failure: unknown;

  constructor(graph: MatchingGraph) {
    this.edgeCount = graph.weights.length;
    this.engine = engineWithRoom(bytesFor(graph.nodeCount, this.edgeCount));
    this.address = this.engine.calls.createGraph(graph.nodeCount, this.edgeCount);
    this.defectsAt = this.indexOf(Field.defects);
    this.upload(graph);
    this.hasNegativeWeights = this.engine.calls.build(this.address) !== 0;
  }

  /** The tracked observables of the last solution. */
  get prediction(): number {
    return this.engine.words[(this.address >>> 2) + Field.prediction];
  }

  readWeights(weights: Float64Array): void {
    weights.set(this.doublesAt(Field.weights));
  }

  solve(method: Method, defects: Bits, wantsEdges: boolean, changes?: WeightChanges): Status {
    const { calls } = this.engine;
    this.writeDefects(defects);
    try {
      if (changes === undefined || changes.count === 0) return calls.solve(this.address, method, wantsEdges ? 1 : 0);
      this.writeChanges(changes);
      return calls.solveReweighted(this.address, method, changes.count);
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  /** Returns the address of the engine's copy, or undefined if the engine cannot hold or apply them. */
  uploadImplications({ starts, targets, odds }: Implications): number | undefined {
    const { engine } = this;
    // Shots need room too.
    if (20 * targets.length + 8 * starts.length + 32 * this.edgeCount > 0.75 * engine.growthLeft) return undefined;
    const address = engine.calls.createImplications(this.address, starts.length - 1, targets.length);
    engine.words.set(starts, engine.indexOf(address, ImplicationField.starts));
    engine.words.set(targets, engine.indexOf(address, ImplicationField.records));
    engine.doublesAt(address, ImplicationField.raises, odds.length).set(odds);
    const weights = this.doublesAt(Field.weights);
    const priorOdds = engine.doublesAt(address, ImplicationField.priorOdds, this.edgeCount);
    for (let edge = 0; edge < weights.length; edge++) priorOdds[edge] = Math.exp(-weights[edge]);
    return engine.calls.buildImplications(this.address, address, targets.length) ? address : undefined;
  }

  solveImplied(method: Method, defects: Bits, implications: number, causes: readonly EdgeList[]): Status {
    this.writeDefects(defects);
    const { calls, words } = this.engine;
    const start = this.engine.indexOf(implications, ImplicationField.causes);
    let end = start;
    for (let list = 0; list < causes.length; list++) {
      const { count, edges, firstCause } = causes[list];
      for (let at = 0; at < count; at++) words[end++] = firstCause + edges[at];
    }
    try {
      return calls.solveImplied(this.address, method, implications, end - start);
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  /** The edges that `solveImplied` found. */
  readList(solution: EdgeList): void {
    const { words } = this.engine;
    const { edges } = solution;
    const start = this.indexOf(Field.changedEdges);
    const count = words[(this.address >>> 2) + Field.listedCount];
    for (let at = 0; at < count; at++) edges[at] = words[start + at];
    solution.count = count;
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
    return this.engine.indexOf(this.address, field);
  }

  private doublesAt(field: number): Float64Array {
    return this.engine.doublesAt(this.address, field, this.edgeCount);
  }

  private upload({ ends, weights, observables }: MatchingGraph): void {
    const words = this.engine.words;
    words.set(ends, this.indexOf(Field.edges));
    this.doublesAt(Field.weights).set(weights);
    const masks = this.indexOf(Field.observables);
    words.fill(0, masks, masks + this.edgeCount);
    if (observables && observables.columnCount <= TRACKED_OBSERVABLES) {
      const { starts, entries } = observables;
      for (let edge = 0; edge < this.edgeCount; edge++) {
        for (let at = starts[edge]; at < starts[edge + 1]; at++) words[masks + edge] ^= 1 << entries[at];
      }
    }
  }

  private writeDefects({ words: source }: Bits): void {
    if (this.failure) throw this.failure;
    const { words } = this.engine;
    if (source.length > SHORT_COPY) words.set(source, this.defectsAt);
    else for (let at = 0; at < source.length; at++) words[this.defectsAt + at] = source[at];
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
