import { checkSchedule, measurementNoise } from "@gaugekit/circuits";
import { type Code, isGaugekitError, type ScheduleDefinition } from "@gaugekit/core";
import { type ConformanceRun, describeCode } from "../suite/conformance-run.js";
import { demand, type Subject } from "../suite/subject.js";

/** Checks the code's own schedule, or a named one. Returns the refusal, where it does not apply to the code. */
export function checkScheduleOn(
  code: Code,
  name: string | undefined,
  subject: Subject,
  where: string,
): string | undefined {
  const check = name === undefined ? "schedule" : `schedule ${name}`;
  const build = name === undefined ? code.schedule : code.schedules?.[name];
  try {
    checkSchedule(code, name);
    // The fault analysis refuses a detector that is random, and a schedule that keeps no logical.
    if (name !== undefined) measurementNoise(0.001, { schedule: name, rounds: 2 }).apply(code).faults();
    subject.check(check, where, () => {
      const [first, second] = [build?.(), build?.()].map((schedule) => JSON.stringify(schedule));
      demand(first === second, "Two calls give different schedules.");
    });
  } catch (error) {
    if (isGaugekitError(error, "not-applicable")) return `${where}: ${error.message}`;
    subject.fail(check, where, error);
  }
  return undefined;
}

const WANTED_CODES = 3;

/** Tries a registered schedule on the first few codes that it applies to. */
export function checkRegisteredSchedule(schedule: ScheduleDefinition, subject: Subject, run: ConformanceRun): void {
  let tried = 0;
  for (const code of run.codes) {
    const offered = { ...code, schedules: { [schedule.name]: () => schedule.build(code) } };
    const refusal = checkScheduleOn(offered, schedule.name, subject, describeCode(code.spec));
    subject.firstRefusal ??= refusal;
    if (refusal === undefined && ++tried === WANTED_CODES) return;
  }
  if (tried === 0) subject.skip("schedule", `It refused every code, first ${subject.firstRefusal}`);
}
