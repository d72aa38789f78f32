import { type Bits, type Code, type Decoder, InputError, LimitError, type Pauli } from "@gaugekit/core";
import { columnsFor, grid, type Key, legend, padded, paragraph, scaled, stack } from "../svg/blocks.js";
import { type Block, MUTED_INK, svgDocument } from "../svg/markup.js";
import { PAPER } from "../svg/palette.js";
import { describeCode } from "./drawing.js";
import { type Overlay, type Picture, Scene } from "./scene.js";
import { counted, explainShot, logicalName, type ShotStory } from "./shot.js";

export interface FigureOptions {
  /** By default the code's name and parameters. An empty title takes no room. */
  readonly title?: string;
  /** Whether each qubit shows its number. */
  readonly numbers?: boolean;
}

export interface CodeFigureOptions extends FigureOptions {
  /** The index of a stabilizer to overlay, in syndrome order. */
  readonly stabilizer?: number;
  /** The index of a bare logical to overlay: X₁, Z₁, X₂, … */
  readonly logical?: number;
}

export interface ShotFigureOptions extends FigureOptions {
  readonly erasures?: Bits;
}

/** Text is set for a picture of this width and grows with it, so that it can be read at any size of code. */
const TEXT_WIDTH = 560;
const PANEL_WIDTH = 360;
const MOST_GRAPHS = 24;

function figure(scene: Scene, body: Block, keys: readonly Key[], title: string, width: number): string {
  const distinct = keys.filter((key, at) => keys.findIndex(({ label }) => label === key.label) === at);
  const heading = paragraph(title, 14, width - 24, { "font-weight": "bold" });
  const whole = padded(stack([heading, body, legend(distinct, width)], 10), 12);
  const content = [scene.definitions, whole.content];
  return svgDocument({ ...whole, content }, title || "A subsystem code", PAPER);
}

function operatorOverlay({ gauge }: Code, { stabilizer, logical }: CodeFigureOptions): Overlay {
  if (stabilizer !== undefined && logical !== undefined) {
    throw new InputError("A drawing shows a stabilizer or a logical, not both. Make two drawings.");
  }
  const [kind, index, list] =
    logical === undefined ? ["stabilizer", stabilizer, gauge.stabilizers] : ["logical", logical, gauge.logicals];
  if (index === undefined) return {};
  if (!Number.isInteger(index) || index < 0 || index >= list.length) {
    const range = list.length > 0 ? ", counted from 0" : "";
    throw new InputError(`There is no ${kind} ${index}: the code has ${counted(list.length, kind)}${range}.`);
  }
  const name = logical === undefined ? `stabilizer ${index}` : `logical ${index} (${logicalName(index)})`;
  return { operator: { name, pauli: list.at(index) }, support: stabilizer };
}

/** A standalone SVG of a code, with a legend. */
export function drawCode(code: Code, options: CodeFigureOptions = {}): string {
  const overlay = operatorOverlay(code, options);
  const scene = new Scene(code);
  const picture = scene.picture({ ...overlay, numbers: options.numbers });
  const body = scaled(picture, TEXT_WIDTH / Math.max(picture.width, picture.height / 1.4));
  return figure(scene, body, picture.keys, options.title ?? describeCode(code), TEXT_WIDTH);
}

interface Panel {
  readonly heading: string;
  readonly caption: string;
  readonly overlay: Overlay;
}

function panelsOf({ steps, explanation }: ShotStory): Panel[] {
  const [syndrome, cleanUp, , matching, lift, verdict] = steps;
  if (explanation.matchings.length > MOST_GRAPHS) {
    const count = explanation.matchings.length;
    throw new LimitError(`This decoder matched ${count} graphs, and a figure holds ${MOST_GRAPHS}. Choose another.`);
  }
  return [
    { heading: "Error and syndrome", ...syndrome },
    ...(explanation.cleanUp.isIdentity() ? [] : [{ heading: "Clean-up", ...cleanUp }]),
    ...explanation.matchings.map((step, index) => ({
      heading: `Matching on graph ${index + 1}`,
      caption: `It has ${counted(step.defects.count(), "defect")}, and the matching takes ${counted(step.solution.count(), "edge")}.`,
      overlay: { ...matching.overlay, graphs: [{ step, index, matched: true }] },
    })),
    { heading: "Correction", ...lift },
    { heading: "Verdict", ...verdict },
  ];
}

function drawPanel({ heading, caption }: Panel, picture: Picture, at: number): Block {
  const title = paragraph(`(${at < 26 ? String.fromCharCode(97 + at) : at + 1}) ${heading}`, 13, PANEL_WIDTH, {
    "font-weight": "bold",
  });
  const words = paragraph(caption, 12, PANEL_WIDTH - 10, { fill: MUTED_INK });
  return stack([title, scaled(picture, PANEL_WIDTH / Math.max(picture.width, picture.height / 1.25)), words], 0);
}

/** A standalone SVG of one shot, with a panel for each step that the decoder takes. */
export function drawShot(decoder: Decoder, error: Pauli, options: ShotFigureOptions = {}): string {
  const { code } = decoder.noisyCode;
  const scene = new Scene(code);
  const panels = panelsOf(explainShot(decoder, error, options.erasures));
  const pictures = panels.map(({ overlay }) => scene.picture({ ...overlay, numbers: options.numbers }));
  const blocks = panels.map((panel, at) => drawPanel(panel, pictures[at], at));
  const body = grid(blocks, columnsFor(blocks.length), [12, 14]);
  const keys = pictures.flatMap((picture) => picture.keys);
  return figure(scene, body, keys, options.title ?? `${describeCode(code)}, decoded by ${decoder.chain}`, body.width);
}
