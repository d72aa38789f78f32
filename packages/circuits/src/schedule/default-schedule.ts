import type { PauliList, Schedule } from "@gaugekit/core";

/** X or Z for an operator made of that letter alone. */
export function cssLetterOf(operators: PauliList, index: number): "X" | "Z" | undefined {
  const bits = operators.matrix.row(index);
  if (bits.every((bit) => bit % 2 === 0)) return "X";
  return bits.every((bit) => bit % 2 === 1) ? "Z" : undefined;
}

/** For a code without a schedule: X and then Z where the gauge group is CSS, and otherwise layers to be found. */
export function defaultSchedule(generators: PauliList): Schedule {
  const all = Array.from({ length: generators.length }, (_, at) => at).filter((at) => generators.matrix.rowWeight(at));
  if (!all.every((at) => cssLetterOf(generators, at))) return { layers: [], extend: true };
  const layers = ["X", "Z"].map((letter) => all.filter((at) => cssLetterOf(generators, at) === letter));
  return { layers: layers.filter((layer) => layer.length > 0), extend: true };
}
