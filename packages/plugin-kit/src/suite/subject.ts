import { isGaugekitError, messageOf } from "@gaugekit/core";
import type { CheckResult } from "./report.js";

/** Fails the check that is running. */
export function demand(holds: unknown, problem: string): asserts holds {
  if (!holds) throw new Error(problem);
}

/** Whether an error is a plugin's way to say that a case is not for it. */
export function isRefusal(error: unknown): boolean {
  return (["bad-input", "not-applicable", "limit"] as const).some((code) => isGaugekitError(error, code));
}

/** Gathers the outcomes of the checks on one definition. */
export class Subject {
  private readonly name: string;
  private readonly tallies = new Map<string, { passed: number; failure?: string }>();
  private readonly skips: CheckResult[] = [];
  /** Why the first case that was refused did not apply. */
  firstRefusal?: string;

  constructor(name: string) {
    this.name = name;
  }

  get results(): CheckResult[] {
    const tried = Array.from(this.tallies, ([check, { passed, failure }]): CheckResult => {
      const detail = failure ?? `${passed} ${passed === 1 ? "case" : "cases"}`;
      return { subject: this.name, check, status: failure ? "failed" : "passed", detail };
    });
    return [...tried, ...this.skips];
  }

  /** Runs one case of a check, which fails by throwing. Tells whether it passed. */
  check(check: string, where: string, run: () => void): boolean {
    return this.make(check, where, () => [run()]) !== undefined;
  }

  /** The same, for a case that yields something. */
  make<Made>(check: string, where: string, make: () => Made): Made | undefined {
    try {
      const made = make();
      demand(made !== undefined && made !== null, "It returns nothing.");
      this.tally(check).passed++;
      return made;
    } catch (error) {
      this.fail(check, where, error);
      return undefined;
    }
  }

  /** Makes something that the plugin may refuse to make. Any other error fails the check. */
  attempt<Made>(check: string, where: string, make: () => Made): Made | undefined {
    try {
      const made = make();
      return this.make(check, where, () => made);
    } catch (error) {
      if (isRefusal(error)) this.firstRefusal ??= `${where}: ${messageOf(error)}`;
      else this.fail(check, where, error);
      return undefined;
    }
  }

  fail(check: string, where: string, error: unknown): void {
    this.tally(check).failure ??= where === "" ? messageOf(error) : `${where}: ${messageOf(error)}`;
  }

  skip(check: string, detail: string): void {
    if (this.skips.some((skip) => skip.check === check && skip.detail === detail)) return;
    this.skips.push({ subject: this.name, check, status: "skipped", detail });
  }

  private tally(check: string): { passed: number; failure?: string } {
    const tally = this.tallies.get(check) ?? { passed: 0 };
    this.tallies.set(check, tally);
    return tally;
  }
}
