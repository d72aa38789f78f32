import { type Code, InputError, type Pauli } from "@gaugekit/core";
import { Bounds } from "./bounds.js";
import { clusterSearch } from "./cluster-search.js";
import { CycleGraph } from "./cycle-graph.js";
import { type Faults, listFaults } from "./faults.js";
import { informationSetSearch } from "./information-sets.js";
import { shortestCycle } from "./shortest-cycle.js";
import { stringSearch } from "./string-search.js";
import { symmetryBound } from "./symmetry-bound.js";
import { interleave, type Task } from "./task.js";

/** Proven bounds on a code's distance. They are equal when it is known exactly. */
export interface Distance {
  readonly lower: number;
  readonly upper: number;
  /** An operator that acts on `upper` qubits. */
  readonly witness: Pauli;
  /** What is weighed. A code with k = 0 has no logicals, and takes its lightest gauge operator other than the identity. */
  readonly of: "dressed-logical" | "gauge-operator";
}

export interface DistanceOptions {
  /** In seconds; 60 if left out. With `Infinity` the answer is always exact. */
  readonly timeLimit?: number;
}

const DEFAULT_TIME_LIMIT = 60;

/** Where no fault flips more than two checks, the witnesses are cycles. */
function* graphDistance(faults: Faults, bounds: Bounds): Task {
  const graph = new CycleGraph(faults.checks);
  const offer = (edges: number[]): void => bounds.offer(faults.operators, edges);
  function* searchBelow(limit: number): Task {
    bounds.raise(yield* shortestCycle(graph, faults.observables, limit, offer));
  }
  // Short searches cost little beside the whole one, and leave a lower bound if time runs out.
  function* deepen(): Task {
    for (let limit = 4; 3 * limit < bounds.upper; limit *= 2) yield* searchBelow(limit);
  }
  yield* interleave([searchBelow(bounds.upper), deepen()]);
}

function* narrow(code: Code, bounds: Bounds): Task {
  const faults = yield* listFaults(code.gauge);
  yield 0;
  if (code.k === 0) yield* interleave([clusterSearch(faults, bounds), informationSetSearch(faults, bounds)]);
  else if (faults.maxChecks <= 2) yield* graphDistance(faults, bounds);
  else {
    const heuristics = interleave([
      stringSearch(faults, 2, bounds),
      stringSearch(faults, 3, bounds),
      informationSetSearch(faults, bounds),
    ]);
    yield* interleave([
      symmetryBound(faults, code.symmetries ?? [], bounds),
      heuristics,
      clusterSearch(faults, bounds),
    ]);
  }
}

/** The dressed distance: the fewest qubits of an operator that commutes with all stabilizers and is not a gauge operator. */
export function findDistance(code: Code, options: DistanceOptions = {}): Distance {
  const { timeLimit = DEFAULT_TIME_LIMIT, ...others } = options;
  const [stray] = Object.keys(others);
  if (stray) throw new InputError(`findDistance has no option ${JSON.stringify(stray)}. It takes timeLimit.`);
  if (typeof timeLimit !== "number" || !(timeLimit >= 0)) {
    throw new InputError(`The time limit must be a number of seconds, 0 or more, not ${timeLimit}.`);
  }
  const deadline = performance.now() + 1000 * timeLimit;
  const bounds = new Bounds(code.gauge);
  const task = narrow(code, bounds);
  while (!bounds.exact && performance.now() < deadline) if (task.next().done) break;
  const { lower, upper, witness } = bounds;
  return { lower, upper, witness, of: code.k > 0 ? "dressed-logical" : "gauge-operator" };
}
