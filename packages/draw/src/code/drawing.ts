import type { Code, Point } from "@gaugekit/core";
import { minus } from "../geometry/points.js";
import { KEY_HEIGHT, SYMBOL_WIDTH } from "../svg/blocks.js";
import { moved, svgDocument } from "../svg/markup.js";
import { CodeRenderer, type Overlay } from "./code-renderer.js";

/** A picture and its legend, apart, for a page to arrange. */
export interface Rendering {
  /** An SVG of the code and any graphs. It stays the same from shot to shot, so a page need not paint it again. */
  readonly backdrop: string;
  /** A transparent SVG of the same size, to lie over the backdrop. */
  readonly marks: string;
  /** Each label is plain text, and each symbol a small SVG. */
  readonly legend: readonly { readonly label: string; readonly svg: string }[];
}

/** A code that is laid out once, for apps that draw it again and again. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** Where each qubit is, in the units of the SVG's view box. */
  readonly qubits: readonly Point[];
  render(overlay?: Overlay): Rendering;
}

export function describeCode({ spec, n, k, r }: Code): string {
  const given = spec.latticeOptions?.name ?? spec.options?.name;
  const lattice = typeof given === "string" ? given : spec.lattice;
  const numbers = Object.entries(spec.latticeOptions ?? {}).filter(
    ([name, value]) => typeof value === "number" && name !== "version",
  );
  const measures = [["size", spec.size], ...numbers].map(([name, value]) => value && `${name} ${value}`);
  const parts = [spec.family, lattice, ...(spec.transforms ?? []), ...measures];
  return `${parts.filter(Boolean).join(", ")}: n = ${n}, k = ${k}, r = ${r}`;
}

export function createDrawing(code: Code): Drawing {
  const renderer = new CodeRenderer(code);
  const { width, height, qubits, corner } = renderer.placement;
  return {
    width: Math.ceil(width),
    height: Math.ceil(height),
    qubits: qubits.map((point) => minus(point, corner)),
    render(overlay: Overlay = {}): Rendering {
      const { content, keys } = renderer.picture(overlay);
      return {
        backdrop: svgDocument({ width, height, content: [renderer.definitions[0], content[0]] }, describeCode(code)),
        marks: svgDocument({ width, height, content: [renderer.definitions[1], content[1]] }, "Marks on the code"),
        legend: keys.map(({ label, symbol }) => {
          const centred = [moved([SYMBOL_WIDTH / 2, KEY_HEIGHT / 2], symbol)];
          return { label, svg: svgDocument({ width: SYMBOL_WIDTH, height: KEY_HEIGHT, content: centred }, label) };
        }),
      };
    },
  };
}
