/** What some shots came to. Every field adds up. */
export interface Counts {
  readonly shots: number;
  /** The kept shots in which any logical was wrong. */
  readonly errors: number;
  /** The shots that were not kept, as their gap was too small. They are part of `shots`. */
  readonly discards: number;
  /** The time spent on these shots, summed over the workers. */
  readonly seconds: number;
  /** The decoder's own counters, and each observable's failures as `logical_0`, `logical_1`, … where there are few. */
  readonly customCounts: Readonly<Record<string, number>>;
}

/** The total of one task: a code, a noise model with its rate, and a decoder. */
export interface TaskResult extends Counts {
  /** The resolved chain. */
  readonly decoder: string;
  readonly strongId: string;
  readonly metadata: Readonly<Record<string, unknown>>;
}

export const NO_COUNTS: Counts = Object.freeze({
  shots: 0,
  errors: 0,
  discards: 0,
  seconds: 0,
  customCounts: Object.freeze({}),
});

export function isLogicalCount(name: string): boolean {
  return /^logical_\d+$/.test(name);
}

export function addCounts(a: Counts, b: Counts): Counts {
  const customCounts = new Map(Object.entries(a.customCounts));
  for (const [name, count] of Object.entries(b.customCounts)) {
    customCounts.set(name, (customCounts.get(name) ?? 0) + count);
  }
  return {
    shots: a.shots + b.shots,
    errors: a.errors + b.errors,
    discards: a.discards + b.discards,
    seconds: a.seconds + b.seconds,
    customCounts: Object.fromEntries(customCounts),
  };
}
