/** The outcome of one check on one thing that a plugin defines, over all the cases that were tried. */
export interface CheckResult {
  /** Such as `family bacon-shor`. */
  readonly subject: string;
  /** Such as `commutation`. */
  readonly check: string;
  /** `skipped` means that something could not be exercised. */
  readonly status: "passed" | "failed" | "skipped";
  /** The number of cases that passed, the first case that failed, or why none could be tried. */
  readonly detail: string;
}

export interface ConformanceReport {
  /** The plugin's id. */
  readonly plugin: string;
  /** Whether no check failed. Skipped checks do not count against it. */
  readonly ok: boolean;
  readonly results: readonly CheckResult[];
}

const MARKS = { passed: "ok     ", failed: "FAILED ", skipped: "skipped" };

/** A line for each result under its subject, and a line of totals. */
export function formatReport({ plugin, results }: ConformanceReport): string {
  const lines = [...new Set(results.map(({ subject }) => subject))].flatMap((subject) => [
    subject,
    ...results
      .filter((result) => result.subject === subject)
      .map(({ status, check, detail }) => `  ${MARKS[status]} ${check}: ${detail}`),
  ]);
  const totals = Object.keys(MARKS).map(
    (wanted) => `${results.filter(({ status }) => status === wanted).length} ${wanted}`,
  );
  return `${[...lines, `${plugin}: ${totals.join(", ")}`].join("\n")}\n`;
}
