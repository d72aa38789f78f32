import { type Bits, InputError, LimitError, UnknownNameError } from "@gaugekit/core";
import { FORMAT_LIMITS } from "../limits.js";

/** Stim's result formats. */
export const SHOT_FORMATS = Object.freeze(["01", "b8", "r8", "ptb64", "hits", "dets"] as const);

export type ShotFormat = (typeof SHOT_FORMATS)[number];

/** How many bits of each kind a shot has, which no shot file says. Detectors come first; a count left out is 0. */
export interface ShotLayout {
  readonly detectors?: number;
  readonly observables?: number;
}

/** The bits of one shot of a file. */
export interface ShotRecord {
  readonly detectors: Bits;
  readonly observables: Bits;
}

/** A checked layout. */
export interface Widths extends Required<ShotLayout> {
  readonly total: number;
}

export function resolveLayout(format: ShotFormat, { detectors = 0, observables = 0 }: ShotLayout): Widths {
  if (!SHOT_FORMATS.includes(format)) throw new UnknownNameError("shot format", format, SHOT_FORMATS);
  const widths = { detectors, observables, total: detectors + observables };
  for (const name of ["detectors", "observables"] as const) {
    const count = widths[name];
    if (!Number.isInteger(count) || count < 0) {
      throw new InputError(`A shot's number of ${name} must be a whole number, not ${count}.`);
    }
    if (count > FORMAT_LIMITS[name]) {
      throw new LimitError(`A shot of ${count} ${name} is past the limit of ${FORMAT_LIMITS[name]}.`);
    }
  }
  return widths;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as "24 detectors and 1 observable". */
export function describeWidths({ detectors, observables }: Widths): string {
  if (observables === 0) return plural(detectors, "detector");
  return `${detectors > 0 ? `${plural(detectors, "detector")} and ` : ""}${plural(observables, "observable")}`;
}
