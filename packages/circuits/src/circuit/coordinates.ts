import type { Code, Layout, PauliList, Point } from "@gaugekit/core";
import { supportOf } from "../schedule/generator-graph.js";

/** The shortest step that equals (x, y) on the torus. */
function unwrap(x: number, y: number, periods: Layout["periods"]): Point {
  if (!periods) return [x, y];
  const [[ax, ay], [bx, by]] = periods;
  const area = ax * by - ay * bx;
  const a = Math.round((x * by - y * bx) / area);
  const b = Math.round((ax * y - ay * x) / area);
  return [x - a * ax - b * bx, y - a * ay - b * by];
}

/** Where a qubit lies. A code without a layout has its qubits in a row. */
export function positionOf({ layout }: Code, qubit: number): Point {
  return layout ? [layout.positions[2 * qubit], layout.positions[2 * qubit + 1]] : [qubit, 0];
}

/** The mean position of an operator's qubits. */
export function centreOf(code: Code, operators: PauliList, index: number): Point {
  return centreOfQubits(code, supportOf(operators, index));
}

export function centreOfQubits(code: Code, qubits: readonly number[]): Point {
  const points = qubits.map((qubit) => positionOf(code, qubit));
  const [x, y] = points[0] ?? [0, 0];
  const steps = points.map((point) => unwrap(point[0] - x, point[1] - y, code.layout?.periods));
  const mean = (axis: number): number => steps.reduce((sum, step) => sum + step[axis] / steps.length, 0);
  return [x + mean(0), y + mean(1)];
}
