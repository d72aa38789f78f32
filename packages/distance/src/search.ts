import { InputError, type Symmetry } from "@gaugekit/core";
import type { Bounds } from "./bounds.js";
import { clusterSearch } from "./cluster-search.js";
import { CycleGraph } from "./cycle-graph.js";
import type { Faults } from "./faults.js";
import { informationSetSearch } from "./information-sets.js";
import { shortestCycle } from "./shortest-cycle.js";
import { stringSearch } from "./string-search.js";
import { symmetryBound } from "./symmetry-bound.js";
import { interleave, type Task } from "./task.js";

export interface DistanceOptions {
  /** In seconds. If left out it is 60, or none where `stepLimit` is given. With no limit the answer is always exact. */
  readonly timeLimit?: number;
  /** A limit in elementary steps, such as following one edge. Unlike seconds, it gives the same bounds on every machine. */
  readonly stepLimit?: number;
}

const DEFAULT_TIME_LIMIT = 60;

/** Refuses an option that `caller` does not take, and a limit that is no count. */
export function checkOptions(caller: string, options: DistanceOptions, more: readonly string[] = []): void {
  const known = ["timeLimit", "stepLimit", ...more];
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray) throw new InputError(`${caller} has no option ${JSON.stringify(stray)}. It takes ${known.join(", ")}.`);
  const limits = [
    [options.timeLimit, "The time limit must be a number of seconds"],
    [options.stepLimit, "The step limit must be a number of steps"],
  ] as const;
  for (const [limit, rule] of limits) {
    if (limit === undefined || (typeof limit === "number" && limit >= 0)) continue;
    throw new InputError(`${rule}, 0 or more, not ${limit}.`);
  }
}

/** Runs a search until the bounds meet or a limit is reached. */
export function runSearch(search: Task, bounds: Bounds, options: DistanceOptions): void {
  const { stepLimit = Infinity, timeLimit = options.stepLimit === undefined ? DEFAULT_TIME_LIMIT : Infinity } = options;
  const deadline = performance.now() + 1000 * timeLimit;
  for (let steps = 0; !bounds.exact && steps < stepLimit && performance.now() < deadline; ) {
    const { done, value } = search.next();
    if (done) return;
    steps += value;
  }
}

/** Where no fault flips more than two checks, the witnesses are cycles. */
export function* graphSearch(faults: Faults, bounds: Bounds): Task {
  const graph = new CycleGraph(faults.checks);
  const offer = (edges: number[]): void => bounds.offer(faults.operators, edges);
  function* searchBelow(limit: number): Task {
    bounds.raise(yield* shortestCycle(graph, faults.observables, limit, offer));
  }
  // Short searches cost little beside the whole one, and leave a lower bound if time runs out.
  function* deepen(): Task {
    for (let limit = 4; 3 * limit < Math.min(bounds.upper, graph.nodeCount); limit *= 2) yield* searchBelow(limit);
  }
  yield* interleave([searchBelow(bounds.upper), deepen()]);
}

/** Any other faults. A third of the work each goes to the symmetries, the heuristics and the exhaustive search. */
export function hypergraphSearch(faults: Faults, symmetries: Iterable<Symmetry>, bounds: Bounds): Task {
  const heuristics = interleave([
    stringSearch(faults, 2, bounds),
    stringSearch(faults, 3, bounds),
    informationSetSearch(faults, bounds),
  ]);
  return interleave([symmetryBound(faults, symmetries, bounds), heuristics, clusterSearch(faults, bounds)]);
}
