import type { PauliList, Schedule } from "@gaugekit/core";

/** X or Z for an operator made of that letter alone. */
export function cssLetterOf(operators: PauliList, index: number): "X" | "Z" | undefined {
  const bits = operators.matrix.row(index);
  if (bits.every((bit) => bit % 2 === 0)) return "X";
  return bits.every((bit) => bit % 2 === 1) ? "Z" : undefined;
}

/** The first generator that is neither all X nor all Z. A CSS gauge group has none. */
export function findMixedGenerator(generators: PauliList): number | undefined {
  for (let at = 0; at < generators.length; at++) if (!cssLetterOf(generators, at)) return at;
  return undefined;
}

/** The operators that are all X, and those that are all Z. */
export function cssLayers(operators: PauliList): Record<"X" | "Z", number[]> {
  const all = Array.from({ length: operators.length }, (_, at) => at).filter((at) => operators.matrix.rowWeight(at));
  const [X, Z] = ["X", "Z"].map((letter) => all.filter((at) => cssLetterOf(operators, at) === letter));
  return { X, Z };
}

/** For a code without a schedule: X and then Z where the gauge group is CSS, and otherwise layers to be found. */
export function defaultSchedule(generators: PauliList): Schedule {
  if (findMixedGenerator(generators) !== undefined) return { layers: [], extend: true };
  return { layers: Object.values(cssLayers(generators)).filter((layer) => layer.length > 0), extend: true };
}
