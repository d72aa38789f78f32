import {
  type Code,
  type GateTiming,
  InputError,
  isGaugekitError,
  NotApplicableError,
  type PauliList,
  type Schedule,
} from "@gaugekit/core";
import { checkPeriod } from "../circuit/limits.js";
import { cssLayers, findMixedGenerator } from "./default-schedule.js";
import type { Layers } from "./verify.js";
import { verifyGateTiming } from "./verify-gates.js";

/** A schedule's layers as lists, and its gates. */
type TimedLayers = { readonly layers: Layers; readonly gates?: GateTiming };

const WORD = /^([XZ]([1-9]\d*)?)+$/;

/** `Z3X` is Z, Z, Z, X. */
function lettersOf(word: string): ("X" | "Z")[] {
  const runs = Array.from(word.matchAll(/([XZ])(\d*)/g), ([, letter, count]) => ({
    letter,
    count: Number(count || 1),
  }));
  checkPeriod(runs.reduce((sum, { count }) => sum + count, 0));
  return runs.flatMap(({ letter, count }) => Array(count).fill(letter));
}

/** Where the code's own X and Z layers start half a round apart, any word can run at that pace, if the gates allow. */
function borrowGates(generators: PauliList, layers: Layers, own: TimedLayers): GateTiming | undefined {
  const { gates } = own;
  if (!gates || own.layers.length !== 2 || gates.period % 2 !== 0) return undefined;
  const pace = gates.period / 2;
  const homes = layers.map((layer) => own.layers.findIndex((home) => String(home) === String(layer)));
  if (homes.includes(-1)) return undefined;
  const borrowed: GateTiming = {
    period: pace * layers.length,
    stepOf: ([layer, generator], qubit): number =>
      gates.stepOf([homes[layer], generator], qubit) + (layer - homes[layer]) * pace,
  };
  try {
    verifyGateTiming(generators, layers, borrowed, true);
    return borrowed;
  } catch (error) {
    if (isGaugekitError(error, "bad-input")) return undefined;
    throw error;
  }
}

function wordSchedule(code: Code, word: string, own: () => TimedLayers): Schedule {
  const { generators } = code.gauge;
  const byLetter = cssLayers(generators);
  const layers = lettersOf(word).map((letter, layer) => {
    if (byLetter[letter].length > 0) return byLetter[letter];
    throw new InputError(`Layer ${layer} of the schedule ${word} is empty: the code has no ${letter} generator.`);
  });
  return { layers, derive: true, gates: code.schedule?.().gates && borrowGates(generators, layers, own()) };
}

/** One of the code's named schedules, or a word over X and Z. `own` gives the schedule that the code has by default. */
export function namedSchedule(code: Code, name: string, own: () => TimedLayers): Schedule {
  const { schedules = {} } = code;
  if (Object.hasOwn(schedules, name)) {
    const schedule = schedules[name]();
    const readsStabilizers = Boolean(schedule?.readouts ?? schedule?.unread ?? schedule?.extend);
    return { ...schedule, derive: schedule?.derive ?? !readsStabilizers };
  }
  const mixed = findMixedGenerator(code.gauge.generators);
  if (mixed === undefined && WORD.test(name)) return wordSchedule(code, name, own);
  const choices = Object.keys(schedules);
  if (mixed === undefined) choices.push("a word over X and Z such as ZX, ZZXX or Z3X3");
  const offer = choices.length > 0 ? `Choose ${choices.join(", or ")}.` : "It has no named schedule.";
  if (WORD.test(name)) {
    throw new NotApplicableError(
      `The schedule ${name} needs a CSS code, but generator ${mixed} of this ${code.spec.family} code is neither all X nor all Z. ${offer}`,
    );
  }
  throw new InputError(`This ${code.spec.family} code has no schedule ${JSON.stringify(name.slice(0, 60))}. ${offer}`);
}
