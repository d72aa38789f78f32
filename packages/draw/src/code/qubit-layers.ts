import type { Bits, Pauli, PauliLetter, Point } from "@gaugekit/core";
import type { Placement } from "../geometry/placement.js";
import { plus } from "../geometry/points.js";
import { label } from "../svg/blocks.js";
import { element, INK, type Markup, MUTED_INK, path, rounded } from "../svg/markup.js";
import { circle, square } from "../svg/outlines.js";
import { PAPER } from "../svg/palette.js";
import type { Layer } from "./layer.js";
import { COLOUR_OF } from "./pauli-style.js";

const RADIUS = 8.5;
const DOT_WIDTH = 6.4;
const ERASED = { fill: "#d9dce1", stroke: INK, "stroke-dasharray": "3 2" };
const LETTER = { "font-size": 12, "font-weight": "bold", "text-anchor": "middle" };

export function qubitLayer({ qubits, disc }: Placement): Layer {
  // A stroke of no length with round caps is a dot, in a third of the bytes of a circle.
  const dots = (points: readonly Point[], width: number, name?: string): Markup | undefined =>
    path(
      points.map(([x, y]) => `M${rounded(x)} ${rounded(y)}h.01`),
      { class: name, stroke: INK, "stroke-width": width, "stroke-linecap": "round" },
    );
  const widths = qubits.map((point) => (disc ? Math.ceil(3 + 5 * disc.scaleAt(point)) : DOT_WIDTH));
  const symbols = [...new Set(widths)].map((width) =>
    dots(
      qubits.filter((_, qubit) => widths[qubit] === width),
      width,
      "qubits",
    ),
  );
  return { symbols, keys: [{ label: "qubit", symbol: [dots([[0, 0]], DOT_WIDTH)] }] };
}

/** The number of a qubit that carries one of `operators` stands clear of its letter. */
export function numberLayer({ qubits }: Placement, operators: readonly (NamedOperator | undefined)[]): Layer {
  const lettered = new Map(operators.flatMap((named) => named?.pauli.terms() ?? []));
  const numbers = qubits.map((point, qubit) =>
    label(plus(point, lettered.has(qubit) ? [4.5, -13.5] : [4.5, -4.5]), String(qubit), {}),
  );
  const halo = { stroke: PAPER, "stroke-width": 2.5, "stroke-linejoin": "round", "paint-order": "stroke" };
  return { symbols: [element("g", { class: "numbers", "font-size": 8, fill: MUTED_INK, ...halo }, numbers)], keys: [] };
}

function disc(centre: Point, letter: PauliLetter): Markup[] {
  return [
    element("path", { d: circle(centre, RADIUS), fill: COLOUR_OF[letter], stroke: PAPER }),
    label(plus(centre, [0, 4.3]), letter, { fill: PAPER }),
  ];
}

function box(centre: Point, letter: PauliLetter): Markup[] {
  return [
    element("path", { d: square(centre, RADIUS), fill: PAPER, stroke: COLOUR_OF[letter], "stroke-width": 1.8 }),
    label(plus(centre, [0, 4.3]), letter, {}),
  ];
}

/** An operator, and what the legend calls it. */
export interface NamedOperator {
  readonly name: string;
  readonly pauli: Pauli;
}

/** Discs for `operator` and boxes for `correction`. Where both act on a qubit, they stand side by side. */
export function operatorLayers({ qubits }: Placement, operator?: NamedOperator, correction?: NamedOperator): Layer[] {
  const supports = [operator, correction].map((named) => new Map(named?.pauli.terms()));
  return [operator, correction].flatMap((named, kind) => {
    if (!named) return [];
    const draw = [disc, box][kind];
    const marks = [...supports[kind]].map(([qubit, letter]) => {
      const shift = supports[1 - kind].has(qubit) ? [-6, 7][kind] : 0;
      return draw(plus(qubits[qubit], [shift, -shift / 2]), letter);
    });
    return {
      symbols: [element("g", { class: ["operator", "correction"][kind], ...LETTER }, marks)],
      keys: [
        { label: named.name, symbol: [element("g", LETTER, draw([0, 0], [...supports[kind].values()][0] ?? "X"))] },
      ],
    };
  });
}

export function erasureLayer({ qubits }: Placement, erasures: Bits): Layer {
  const rings = erasures.ones().map((qubit) => circle(qubits[qubit], RADIUS + 3));
  return {
    symbols: [path(rings, { class: "erasures", ...ERASED, "fill-opacity": 0.6 })],
    keys: [{ label: "erased qubit", symbol: [path([circle([0, 0], RADIUS)], ERASED)] }],
  };
}
