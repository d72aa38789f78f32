import type { Point } from "./point.js";

export interface Progress {
  /** Every task is compiled once before the study starts in earnest. */
  readonly phase: "checking" | "sampling";
  readonly tasks: number;
  /** Checked or finished, as the phase is. */
  readonly tasksDone: number;
  /** With those that were resumed. */
  readonly shots: number;
  /** The share of this run's work that is done. */
  readonly fraction: number;
  /** Unknown until there is a pace to go by. */
  readonly secondsLeft?: number;
}

/** Before this, most of the work that has been done is in batches that have not come back. */
const SETTLING_SECONDS = 1;

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

/** The seconds of work that are left. A task that has not run yet is taken to cost the others' mean for each qubit. */
function workLeft(points: readonly Point[]): number {
  const qubits = ({ label }: Point): number => Number(label.metadata.n) || 1;
  const known = points.flatMap((point) => (point.tally.secondsPerShot ?? Number.NaN) / qubits(point) || []);
  const perQubit = sum(known) / Math.max(1, known.length);
  return sum(points.map((point) => point.tally.shotsLeft * (point.tally.secondsPerShot ?? perQubit * qubits(point))));
}

/** Estimates by work, not shots, as one point's shots can cost a thousand times another's. */
export function trackProgress(points: readonly Point[]): () => Progress {
  const workSoFar = (): number => sum(points.map(({ tally }) => tally.total.seconds));
  const [start, workAtStart] = [performance.now(), workSoFar()];
  return (): Progress => {
    const [done, left] = [workSoFar() - workAtStart, workLeft(points)];
    const elapsed = (performance.now() - start) / 1000;
    const tasksDone = points.filter(({ tally }) => tally.isDone).length;
    return {
      phase: "sampling",
      tasks: points.length,
      tasksDone,
      shots: sum(points.map(({ tally }) => tally.total.shots)),
      fraction: tasksDone === points.length ? 1 : done / (done + left) || 0,
      secondsLeft: done > 0 && elapsed >= SETTLING_SECONDS ? (left / done) * elapsed : undefined,
    };
  };
}
