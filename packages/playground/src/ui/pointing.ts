import type { Point } from "@gaugekit/core";

const DIRECTIONS = new Map<string, Point>([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

/** A step aside costs as much as this many ahead. */
const ASIDE = 2.5;

function leastCostly(
  qubits: readonly Point[],
  [x, y]: Point,
  cost: (dx: number, dy: number) => number,
): number | undefined {
  let best: number | undefined;
  let least = Infinity;
  qubits.forEach(([qubitX, qubitY], qubit) => {
    const value = cost(qubitX - x, qubitY - y);
    if (value < least) [best, least] = [qubit, value];
  });
  return best;
}

export function nearestQubit(qubits: readonly Point[], point: Point): number {
  return leastCostly(qubits, point, Math.hypot) ?? 0;
}

/** Where a key takes the cursor, if it is one that moves it. Page Up and Page Down go by number, and so reach every qubit. */
export function moveCursor(qubits: readonly Point[], from: number, key: string): number | undefined {
  if (key === "Home") return 0;
  if (key === "End") return qubits.length - 1;
  if (key === "PageDown") return (from + 1) % qubits.length;
  if (key === "PageUp") return (from + qubits.length - 1) % qubits.length;
  const direction = DIRECTIONS.get(key);
  if (!direction) return undefined;
  const cost = (dx: number, dy: number): number => {
    const ahead = dx * direction[0] + dy * direction[1];
    return ahead > 1 ? ahead + ASIDE * Math.abs(dx * direction[1] - dy * direction[0]) : Infinity;
  };
  return leastCostly(qubits, qubits[from], cost) ?? from;
}
