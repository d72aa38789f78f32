import {
  type BaseDecoder,
  Bits,
  BOUNDARY,
  createWeightChanges,
  isGaugekitError,
  type MatchingGraph,
  type Problem,
  type Random,
  type Solver,
} from "@gaugekit/core";
import { demand, type Subject } from "../suite/subject.js";
import { defectsOf, type Trial } from "./problems.js";
import { soil } from "./shots.js";

const SHOTS = 12;

function weightsOf({ problem }: Trial): Float64Array | undefined {
  return problem.kind === "matching-graph" ? problem.weights : undefined;
}

/** The defects of a random solution that the weights allow. */
function drawDefects(trial: Trial, random: Random, weights: Float64Array | undefined = weightsOf(trial)): Bits {
  const solution = new Bits(trial.incidence.rowCount);
  const density = 0.3 * random.float();
  for (let at = 0; at < solution.length; at++) {
    const weight = weights?.[at] ?? 0;
    solution.set(at, Number.isFinite(weight) ? random.float() < density : weight < 0);
  }
  return defectsOf(trial, solution);
}

function solve(solver: Solver, trial: Trial, defects: Bits): Bits {
  const given = defects.clone();
  const solution = soil(new Bits(trial.incidence.rowCount));
  solver.decode(given, solution);
  demand(given.equals(defects), "It changes the defects that it is given.");
  return solution;
}

function requireSolution(
  trial: Trial,
  defects: Bits,
  solution: Bits,
  weights: Float64Array | undefined = weightsOf(trial),
): void {
  demand(
    defectsOf(trial, solution).equals(defects),
    `Its solution does not have the defects [${defects.ones()}]. It must overwrite the whole solution.`,
  );
  const stray =
    weights?.findIndex((weight, edge) => !Number.isFinite(weight) && solution.get(edge) !== weight < 0) ?? -1;
  demand(stray < 0, `Edge ${stray} has weight ${weights?.[stray]}, which settles whether it is used.`);
}

function requireNoSolution(solver: Solver, trial: Trial): void {
  try {
    solve(solver, trial, Bits.fromOnes(trial.incidence.columnCount, [0]));
  } catch (error) {
    if (isGaugekitError(error, "no-solution")) return;
    throw error;
  }
  demand(false, "One defect alone has no solution here, but it throws no NoSolutionError.");
}

function requirePrediction(solver: Solver, trial: Trial, graph: MatchingGraph, defects: Bits): void {
  if (!graph.observables) return;
  const expected = new Bits(graph.observables.columnCount);
  graph.observables.xorRows(solve(solver, trial, defects), expected);
  const predicted = soil(expected.clone());
  solver.predict?.(defects, predicted);
  demand(predicted.equals(expected), "predict does not give the observables of the edges that decode gives.");
}

function requireReweighted(solver: Solver, trial: Trial, graph: MatchingGraph, random: Random): void {
  const weights = graph.weights.slice();
  const changes = createWeightChanges(weights.length);
  for (let edge = 0; edge < weights.length; edge++) {
    if (random.float() > 0.3) continue;
    weights[edge] = random.below(3);
    changes.edges[changes.count] = edge;
    changes.weights[changes.count++] = weights[edge];
  }
  const defects = drawDefects(trial, random, weights);
  const solution = soil(new Bits(weights.length));
  solver.decodeReweighted?.(defects, changes, solution);
  requireSolution(trial, defects, solution, weights);
}

/** Tells whether the base decoder took the problem. */
export function checkSolver(
  base: BaseDecoder<Problem>,
  trial: Trial,
  subject: Subject,
  where: string,
  random: Random,
): boolean {
  const { problem } = trial;
  const solver = subject.attempt("compiling", where, () => base.compile(problem));
  if (!solver) return false;
  const shots = Array.from({ length: SHOTS }, () => drawDefects(trial, random));
  const sound = subject.check("solutions agree with the defects", where, () => {
    for (const defects of shots) requireSolution(trial, defects, solve(solver, trial, defects));
  });
  if (!sound) return true;
  if (problem.kind === "colour-code" || !problem.ends.includes(BOUNDARY)) {
    subject.check("impossible defects", where, () => requireNoSolution(solver, trial));
  }
  // Where solutions tie, the two methods may rightly choose differently.
  if (problem.kind === "matching-graph" && solver.predict && new Set(problem.weights).size === problem.weights.length) {
    subject.check("predict", where, () => {
      for (const defects of shots) requirePrediction(solver, trial, problem, defects);
    });
  }
  if (problem.kind === "matching-graph" && solver.decodeReweighted) {
    subject.check("decodeReweighted", where, () => requireReweighted(solver, trial, problem, random));
  }
  subject.check("determinism", where, () => {
    for (const defects of shots) {
      const same = solve(solver, trial, defects).equals(solve(base.compile(problem), trial, defects));
      demand(same, `The solution for [${defects.ones()}] depends on chance or on earlier shots.`);
    }
  });
  return true;
}
