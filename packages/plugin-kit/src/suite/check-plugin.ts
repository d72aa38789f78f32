import {
  type Definition,
  InputError,
  instantiatePlugin,
  type Kit,
  type Plugin,
  type PluginSource,
  type Section,
} from "@gaugekit/core";
import { checkBaseDecoder } from "../checks/base-decoder.js";
import { checkDecoder } from "../checks/decoder.js";
import { checkFamily } from "../checks/family.js";
import { checkLattice, checkTransform } from "../checks/lattice.js";
import { assembleKit } from "../checks/manifest.js";
import { checkNoiseModel } from "../checks/noise.js";
import { checkOptionsSchema } from "../checks/options-schema.js";
import { checkRegisteredSchedule } from "../checks/schedule.js";
import { ConformanceRun } from "./conformance-run.js";
import type { ConformanceReport } from "./report.js";
import { Subject } from "./subject.js";

export interface CheckOptions {
  /** Other plugins that this one needs, or whose codes it should be tried on, besides gaugekit's general ones. */
  readonly plugins?: readonly PluginSource[];
  /** The sizes to try, in order, until a few have built. By default 1 to 12. */
  readonly sizes?: readonly number[];
  /** Seeds every random case. By default 0. */
  readonly seed?: number;
}

type Checker = (definition: never, subject: Subject, run: ConformanceRun) => void;

/** Families come before what is tried on their codes. */
const CHECKERS: readonly (readonly [Section | "schedules", noun: string, Checker])[] = [
  ["lattices", "lattice", checkLattice],
  ["transforms", "transform", checkTransform],
  ["families", "family", checkFamily],
  ["schedules", "schedule", checkRegisteredSchedule],
  ["noiseModels", "noise model", checkNoiseModel],
  ["baseDecoders", "base decoder", checkBaseDecoder],
  ["decoders", "decoder", checkDecoder],
];

const DEFAULT_SIZES = Array.from({ length: 12 }, (_, at) => at + 1);

function checkDefinitions(run: ConformanceRun): Subject[] {
  return CHECKERS.flatMap(([section, noun, checker]) =>
    (run.plugin[section] ?? []).map((definition: Definition) => {
      const subject = new Subject(`${noun} ${definition.name}`);
      const { options } = definition;
      if (options && !subject.check("options schema", "", () => checkOptionsSchema(options))) {
        subject.skip("the rest", "It needs a sound options schema.");
        return subject;
      }
      try {
        checker(definition as never, subject, run);
      } catch (error) {
        subject.fail("interface", "", error);
      }
      return subject;
    }),
  );
}

/**
 * Runs the conformance suite on a plugin. What is wrong with the plugin is reported, never thrown.
 *
 * @example
 * console.log(formatReport(checkPlugin(plugin)));
 */
export function checkPlugin(source: PluginSource, options: CheckOptions = {}): ConformanceReport {
  const { plugins = [], sizes = DEFAULT_SIZES, seed = 0 } = options;
  if (sizes.length === 0 || !sizes.every((size) => Number.isSafeInteger(size) && size > 0)) {
    throw new InputError(`The sizes to check must be whole numbers above 0, not [${sizes}].`);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`A seed must be a whole number, not ${seed}.`);
  const companions = plugins.map(instantiatePlugin);
  const manifest = new Subject("plugin");
  let plugin: Plugin | undefined;
  let kit: Kit | undefined;
  manifest.check("manifest", "", () => {
    plugin = instantiatePlugin(source);
    kit = assembleKit(plugin, companions);
  });
  const subjects = plugin && kit ? checkDefinitions(new ConformanceRun(plugin, kit, sizes, seed)) : [];
  if (subjects.length === 0) manifest.skip("definitions", kit ? "It defines nothing." : "They need a sound manifest.");
  const results = [manifest, ...subjects].flatMap((subject) => subject.results);
  return {
    plugin: String(plugin?.id ?? "the plugin"),
    ok: results.every(({ status }) => status !== "failed"),
    results,
  };
}
