/** A computation that pauses often, and yields about how many elementary steps it took since it last did. */
export type Task<Result = void> = Generator<number, Result, void>;

/** The steps that a task should take between pauses: well under a millisecond. */
export const SLICE = 20_000;

/** Shares work evenly among tasks. It counts steps, not time, so that every run takes the same course. */
export function* interleave(tasks: readonly Task[]): Task {
  const running = tasks.map((task) => ({ task, steps: 0 }));
  while (running.length > 0) {
    const next = running.reduce((least, other) => (other.steps < least.steps ? other : least));
    const { done, value } = next.task.next();
    if (done) running.splice(running.indexOf(next), 1);
    else {
      next.steps += value;
      yield value;
    }
  }
}
