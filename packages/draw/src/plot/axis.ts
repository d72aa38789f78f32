import { scaleLinear, scaleLog } from "d3-scale";
import { element, escaped, type Markup } from "../svg/markup.js";

export type ScaleKind = "linear" | "log";

export interface Tick {
  readonly at: number;
  /** Minor ticks have none. */
  readonly label?: Markup;
}

/** Maps values to pixels between two ends. */
export interface Axis {
  position(value: number): number;
  readonly ticks: readonly Tick[];
  /** On a log axis that also shows zero, where the axis is broken. */
  readonly breakAt?: number;
}

const ZERO_COLUMN = 34;

/** Drops the noise of binary fractions: 0.07 × 100 is 7. */
export function tidy(value: number, digits: number = 10): string {
  return String(Number(value.toPrecision(digits)));
}

function linearAxis(values: readonly number[], range: readonly number[], unit: number): Axis {
  let low = values.reduce((a, b) => Math.min(a, b));
  let high = values.reduce((a, b) => Math.max(a, b));
  if (low === high) [low, high] = high === 0 ? [0, 0.01] : [0.8 * low, 1.2 * high];
  const scale = scaleLinear([low, high], range);
  const major = scale.ticks(6);
  const decimals = Math.max(...major.map((value) => tidy(value * unit).split(".")[1]?.length ?? 0));
  const text = (value: number): string => (high * unit < 1e-4 ? tidy(value * unit) : (value * unit).toFixed(decimals));
  return { position: scale, ticks: major.map((value) => ({ at: scale(value), label: escaped(text(value)) })) };
}

function powerOfTen(value: number): Markup {
  const [mantissa, exponent] = Number(tidy(value)).toExponential().split("e");
  const raised = element("tspan", { dy: -4.5, "font-size": 8.5 }, escaped(String(Number(exponent)).replace("-", "−")));
  return element("tspan", {}, escaped(mantissa === "1" ? "10" : `${mantissa}×10`), raised);
}

function logAxis(values: readonly number[], [start, end]: readonly number[], unit: number): Axis {
  const positive = values.filter((value) => value > 0);
  if (positive.length === 0) return { position: (): number => start, ticks: [{ at: start, label: escaped("0") }] };
  let low = positive.reduce((a, b) => Math.min(a, b));
  let high = positive.reduce((a, b) => Math.max(a, b));
  if (low === high) [low, high] = [low / 2, high * 2];
  const hasZero = positive.length < values.length;
  const scale = scaleLog([low, high], [hasZero ? start + ZERO_COLUMN : start, end]);
  const decades = Math.log10(high / low);
  const isLabelled = (value: number): boolean => {
    const [mantissa, exponent] = Number(tidy(value)).toExponential().split("e");
    if (decades < 0.8) return true;
    if (decades < 2.2) return ["1", "2", "5"].includes(mantissa);
    return mantissa === "1" && Number(exponent) % Math.ceil(decades / 8) === 0;
  };
  const candidates = decades < 0.8 ? scaleLinear([low, high], [0, 1]).ticks(5) : scale.ticks(10);
  const write = low * unit < 0.005 ? powerOfTen : (value: number): Markup => escaped(tidy(value));
  const ticks = candidates.map((value) => ({
    at: scale(value),
    label: isLabelled(value) ? write(value * unit) : undefined,
  }));
  return {
    position: (value: number): number => (value > 0 ? scale(value) : start),
    ticks: hasZero ? [{ at: start, label: escaped("0") }, ...ticks] : ticks,
    breakAt: hasZero ? start + ZERO_COLUMN / 2 : undefined,
  };
}

/** An axis of sizes, with a tick at each one that has room for its label. */
export function sizeAxis(kind: ScaleKind, sizes: readonly number[], range: readonly number[]): Axis {
  const { position } = createAxis(kind, sizes, range, 1);
  let labelledAt = -Infinity;
  const ticks = [...new Set(sizes)]
    .sort((a, b) => a - b)
    .map((size): Tick => {
      const at = position(size);
      if (at - labelledAt < 10 + 6 * tidy(size).length) return { at };
      labelledAt = at;
      return { at, label: escaped(tidy(size)) };
    });
  return { position, ticks };
}

/** An axis that holds all `values`. Its labels are multiplied by `unit`. */
export function createAxis(kind: ScaleKind, values: readonly number[], range: readonly number[], unit: number): Axis {
  return (kind === "log" ? logAxis : linearAxis)(values.length > 0 ? values : [0], range, unit);
}
