import { type Bits, type Code, InputError } from "@gaugekit/core";
import { type Placement, place } from "../geometry/placement.js";
import { times } from "../geometry/points.js";
import type { Key } from "../svg/blocks.js";
import { type Block, type Children, element, type Markup, moved } from "../svg/markup.js";
import { polygon } from "../svg/outlines.js";
import { cellLayer, rimLayer } from "./cell-layer.js";
import { gaugeLayer } from "./gauge-layer.js";
import { createGraphPainter, type GraphOverlay, type GraphPainter } from "./graph-layer.js";
import type { Layer } from "./layer.js";
import { erasureLayer, type NamedOperator, numberLayer, operatorLayers, qubitLayer } from "./qubit-layers.js";
import { checkDrawable } from "./size-limit.js";
import { outcomeLayer, supportLayer, syndromeLayer } from "./stabilizer-layers.js";

/** What is drawn over a code. */
export interface Overlay {
  /** Drawn as lettered discs: an error, a stabilizer or a logical. */
  readonly operator?: NamedOperator;
  /** Drawn as lettered boxes. */
  readonly correction?: NamedOperator;
  /** The index of a stabilizer whose support is shaded. */
  readonly support?: number;
  readonly syndrome?: Bits;
  readonly erasures?: Bits;
  readonly graphs?: readonly GraphOverlay[];
  /** Gauge generators that stand out from the rest, such as a layer of a schedule. */
  readonly measured?: readonly number[];
  /** Gauge generators that are shaded, as the outcomes that a detector takes. */
  readonly outcomes?: readonly number[];
  /** Whether each qubit shows its number. */
  readonly numbers?: boolean;
}

export interface Picture extends Block {
  /** The code and any graphs, then what the shot puts on them. */
  readonly content: readonly [backdrop: Markup, marks: Markup];
  readonly keys: readonly Key[];
}

type Part = "backdrop" | "marks";

function requireLength(actual: number | undefined, expected: number, what: string): void {
  if (actual !== undefined && actual !== expected) {
    throw new InputError(`The overlay is for ${actual} ${what}, but the code has ${expected}.`);
  }
}

/** Equal markup gets equal names, so that several drawings can stand in one page. */
function nameOf(markup: string): string {
  let hash = 0;
  for (let at = 0; at < markup.length; at++) hash = (Math.imul(hash, 31) + markup.charCodeAt(at)) >>> 0;
  return `gaugekit-${hash.toString(36)}`;
}

/** A code that is laid out and drawn once, to go under any number of overlays. */
export class CodeRenderer {
  readonly placement: Placement;
  /** For each part of a picture, what must stand once in a document that holds it. */
  readonly definitions: readonly [backdrop: Markup, marks: Markup];
  private readonly code: Code;
  private readonly paintGraph: GraphPainter;
  private readonly clipName: string | undefined;
  private readonly baseName: string;
  private readonly edge: Layer | undefined;
  private readonly baseKeys: readonly Key[];

  constructor(code: Code) {
    checkDrawable(code.n);
    this.code = code;
    this.placement = place(code);
    const { cell } = this.placement.surface;
    const outline = cell && element("path", { d: polygon(cell) });
    this.clipName = outline && nameOf(outline);
    this.paintGraph = createGraphPainter(code, this.placement);
    this.edge = cell ? cellLayer(cell) : this.placement.disc && rimLayer(this.placement.disc);
    const [gauge, qubits] = [gaugeLayer(code, this.placement), qubitLayer(this.placement)];
    const base = element("g", {}, this.flatten("backdrop", [gauge, qubits]));
    this.baseName = nameOf(base);
    this.baseKeys = [qubits, gauge, this.edge].flatMap((layer) => layer?.keys ?? []);
    // With one clip path for both parts, a browser would paint the backdrop again whenever the marks change.
    const clipPath = (part: Part): Markup | undefined =>
      outline && element("clipPath", { id: `${this.clipName}-${part}` }, outline);
    this.definitions = [
      element("defs", {}, clipPath("backdrop"), element("g", { id: this.baseName }, base)),
      element("defs", {}, clipPath("marks")),
    ];
  }

  picture(overlay: Overlay): Picture {
    const { placement, code } = this;
    const { operator, correction, support, syndrome, erasures, graphs = [], measured, outcomes, numbers } = overlay;
    for (const length of [operator?.pauli.qubits, correction?.pauli.qubits, erasures?.length]) {
      requireLength(length, code.n, "qubits");
    }
    requireLength(syndrome?.length, code.gauge.stabilizers.length, "stabilizers");
    if (support !== undefined && !placement.stabilizers[support]) {
      throw new InputError(
        `There is no stabilizer ${support}: the code has ${placement.stabilizers.length}, counted from 0.`,
      );
    }
    const { length: generatorCount } = code.gauge.generators;
    const stray = [measured ?? [], outcomes ?? []]
      .flat()
      .find((at) => !Number.isInteger(at) || at < 0 || at >= generatorCount);
    if (stray !== undefined) {
      throw new InputError(`There is no gauge generator ${stray}: the code has ${generatorCount}, counted from 0.`);
    }
    const covered = operator?.pauli.terms().map(([qubit]) => placement.qubits[qubit]) ?? [];
    const layers = [
      ...(support === undefined ? [] : [supportLayer(placement, support)]),
      ...(outcomes ? [outcomeLayer(code, placement, outcomes)] : []),
      ...(measured ? [gaugeLayer(code, placement, measured), qubitLayer(placement)] : []),
      ...graphs.map((graph) => this.paintGraph(graph, graphs.length)),
      ...(erasures ? [erasureLayer(placement, erasures)] : []),
      ...(syndrome ? [syndromeLayer(placement, syndrome, covered)] : []),
      ...operatorLayers(placement, operator, correction),
    ];
    const opacity = measured ? 0.13 : graphs.length > 0 ? 0.22 : layers.length > 0 ? 0.5 : undefined;
    const origin = times(placement.corner, -1);
    const backdrop = moved(
      origin,
      this.edge?.symbols,
      element("use", { "xlink:href": `#${this.baseName}`, opacity }),
      this.flatten(
        "backdrop",
        layers.map((layer) => ({ shapes: layer.backdrop, keys: [] })),
      ),
    );
    const marks = moved(
      origin,
      this.flatten("marks", numbers ? [...layers, numberLayer(placement, [operator, correction])] : layers),
    );
    const keys = [...this.baseKeys, ...layers.flatMap((layer) => layer.keys)];
    return { width: placement.width, height: placement.height, content: [backdrop, marks], keys };
  }

  private flatten(part: Part, layers: readonly Layer[]): Children {
    const shapes = layers.map((layer) => layer.shapes);
    return [
      element("g", { "clip-path": this.clipName && `url(#${this.clipName}-${part})` }, shapes),
      layers.map(({ symbols }) => symbols),
    ];
  }
}
