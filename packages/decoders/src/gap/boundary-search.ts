/**
 * The exact gap of a graph whose logical errors all run from one boundary to another. The boundary
 * edges of one label are led to a node of their own. A solution with the other parity at that node
 * differs by a path to a boundary of another label, so it is in another class; and every other
 * class has the other parity at some such node. So it takes one matching for each label.
 */
import { type BaseDecoder, Bits, BOUNDARY, type MatchingGraph } from "@gaugekit/core";
import { ExtendedGraph, type MatchedShot, type RivalSearch } from "./extended-graph.js";

export class BoundarySearch implements RivalSearch {
  readonly difference: Bits;
  private readonly graph: ExtendedGraph;
  private readonly nodeCount: number;
  private readonly groupCount: number;
  /** For each edge, its group, or −1. */
  private readonly groupOf: Int32Array;
  private readonly trial: Bits;

  /** `groups` lists the boundary edges of each label but zero. */
  constructor(problem: MatchingGraph, groups: readonly (readonly number[])[], base: BaseDecoder<MatchingGraph>) {
    const { nodeCount } = problem;
    const edgeCount = problem.weights.length;
    const ends = new Int32Array(2 * (edgeCount + groups.length));
    const weights = new Float64Array(edgeCount + groups.length).fill(Infinity);
    ends.set(problem.ends);
    weights.set(problem.weights);
    this.groupOf = new Int32Array(edgeCount).fill(-1);
    for (const [group, edges] of groups.entries()) {
      ends.set([nodeCount + group, BOUNDARY], 2 * (edgeCount + group));
      for (const edge of edges) {
        ends[2 * edge + 1] = nodeCount + group;
        this.groupOf[edge] = group;
      }
    }
    this.graph = new ExtendedGraph({ nodeCount: nodeCount + groups.length, ends, weights }, base);
    this.nodeCount = nodeCount;
    this.groupCount = groups.length;
    this.difference = new Bits(edgeCount);
    this.trial = new Bits(edgeCount);
  }

  find(shot: MatchedShot, limit: number): number {
    const { graph, groupCount, nodeCount, trial } = this;
    const { solution } = shot;
    graph.load(shot);
    let best = limit;
    for (let group = 0; group < groupCount; group++) {
      graph.reset(shot);
      graph.defects.flip(nodeCount + group);
      for (let edge = solution.nextOne(0); edge >= 0; edge = solution.nextOne(edge + 1)) {
        if (this.groupOf[edge] === group) graph.defects.flip(nodeCount + group);
      }
      // The node's own way to the boundary undoes the forcing, so its weight bounds how far regions grow.
      for (let other = 0; other < groupCount; other++) graph.reweigh(trial.length + other, other === group ? best : 0);
      if (!graph.match() || graph.solution.get(trial.length + group)) continue;
      const excess = graph.compare(shot, trial);
      if (excess >= best) continue;
      best = excess;
      this.difference.copyFrom(trial);
    }
    return best;
  }
}
