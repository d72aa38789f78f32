import { type Code, InputError, type Layout, type Point } from "@gaugekit/core";
import { automaticLayout } from "./automatic-layout.js";
import { type Cluster, gather } from "./cluster.js";
import { Disc } from "./disc.js";
import { bounds, centroid, cross, minus, norm, plus, pointsOf } from "./points.js";
import { createTorus, PLANE, type Surface } from "./surface.js";

/** A code on the page, in pixels, with y pointing down. */
export interface Placement {
  readonly surface: Surface;
  /** For a hyperbolic surface, which is cut open on the plane. */
  readonly disc?: Disc;
  readonly qubits: readonly Point[];
  /** Where each stabilizer's qubits lie. */
  readonly stabilizers: readonly Cluster[];
  /** The top left corner of the picture, margin included. */
  readonly corner: Point;
  readonly width: number;
  readonly height: number;
}

/** The length of a short step between neighbours. Symbols and line widths are made to suit it. */
const SHORT_STEP = 24;
const MARGIN = 16;
const SMALLEST_SIDE = 300;

function checkLayout({ positions, periods }: Layout, qubits: number): void {
  if (positions.length !== 2 * qubits || !positions.every(Number.isFinite)) {
    throw new InputError(`The code's layout must hold ${2 * qubits} finite coordinates, an x and a y for each qubit.`);
  }
  if (!periods) return;
  const area = Math.abs(cross(periods[0], periods[1]));
  if (!(area > 1e-9 * norm(periods[0]) * norm(periods[1]) && Number.isFinite(area))) {
    throw new InputError("The periods of the code's layout must be two finite vectors that are not parallel.");
  }
}

/** Pixels to a unit of the layout. */
function scaleOf(code: Code, { positions, periods }: Layout): number {
  const surface = periods ? createTorus(periods) : PLANE;
  const qubits = pointsOf(positions);
  const nearest = new Float64Array(code.n).fill(Infinity);
  for (const row of code.gauge.generators.matrix.rows()) {
    row.forEach((bit, at) => {
      const [from, to] = [bit >> 1, row[(at + 1) % row.length] >> 1];
      const length = norm(surface.steps(qubits[from], qubits[to])[0]);
      if (length > 0) for (const qubit of [from, to]) nearest[qubit] = Math.min(nearest[qubit], length);
    });
  }
  const lengths = nearest.filter(Number.isFinite).sort();
  const [low, high] = bounds(surface.cell ?? qubits);
  const side = Math.max(...minus(high, low)) || 1;
  const spacing = side / Math.sqrt(code.n);
  // A few crowded qubits must not blow the picture up.
  const shortStep = Math.max(lengths[lengths.length >> 2] ?? spacing, Math.min(spacing / 4, side / code.n));
  return Math.max(SHORT_STEP / shortStep, SMALLEST_SIDE / side);
}

/** The steps round each generator, sorted by the generator's letters. */
function stepsByKind({ gauge: { generators } }: Code, qubits: readonly Point[]): [Point, Point][][] {
  const kinds = new Map<string, [Point, Point][]>();
  for (let generator = 0; generator < generators.length; generator++) {
    const terms = generators.termsAt(generator);
    const kind = terms.map(([, letter]) => letter).join("");
    const steps = kinds.get(kind) ?? [];
    kinds.set(kind, steps);
    for (const [at, [qubit]] of terms.entries()) steps.push([qubits[qubit], qubits[terms[(at + 1) % terms.length][0]]]);
  }
  return [...kinds.values()];
}

/** A stabilizer that the cut divides has its centre in its largest piece. */
function placeInDisc(code: Code, { positions }: Layout): Placement {
  // Qubits crowd at the rim without end, so the size follows their number and not their spacing.
  const radius = Math.max(SMALLEST_SIDE / 1.5, 0.7 * SHORT_STEP * Math.sqrt(code.n));
  const qubits = pointsOf(positions).map(([x, y]): Point => [x * radius, -y * radius]);
  const disc = new Disc(radius, stepsByKind(code, qubits));
  const stabilizers = Array.from({ length: code.gauge.stabilizers.length }, (_, index) => {
    const points = code.gauge.stabilizers.termsAt(index).map(([qubit]) => qubits[qubit]);
    return { points, centre: centroid(disc.pieces(points)[0] ?? []) };
  });
  const half = radius + 1.5 * MARGIN;
  return { surface: PLANE, disc, qubits, stabilizers, corner: [-half, -half], width: 2 * half, height: 2 * half };
}

export function place(code: Code): Placement {
  const layout = code.layout ?? automaticLayout(code);
  checkLayout(layout, code.n);
  if (layout.poincareDisc) return placeInDisc(code, layout);
  const scale = scaleOf(code, layout);
  const toPixels = ([x, y]: Point): Point => [x * scale, -y * scale];
  const points = pointsOf(layout.positions).map(toPixels);
  const periods = layout.periods && ([toPixels(layout.periods[0]), toPixels(layout.periods[1])] as const);
  const uncut = periods ? createTorus(periods) : PLANE;
  const stabilizers = Array.from({ length: code.gauge.stabilizers.length }, (_, index) =>
    gather(
      uncut,
      code.gauge.stabilizers.termsAt(index).map(([qubit]) => points[qubit]),
    ),
  );
  const centres = stabilizers.filter(({ loop }) => !loop).map(({ centre }) => centre);
  const surface = periods ? createTorus(periods, [...points, ...centres]) : PLANE;
  const qubits = points.map(surface.wrap);
  const [low, high] = bounds(surface.cell ?? qubits);
  const margin = periods ? MARGIN : 2 * MARGIN;
  const [width, height] = plus(minus(high, low), [2 * margin, 2 * margin]);
  return { surface, qubits, stabilizers, corner: minus(low, [margin, margin]), width, height };
}
