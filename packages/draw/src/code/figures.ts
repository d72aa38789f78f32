import type { CheckedSchedule } from "@gaugekit/circuits";
import { type Bits, type Code, type Decoder, InputError, LimitError, type Pauli } from "@gaugekit/core";
import { columnsFor, grid, type Key, legend, padded, paragraph, scaled, stack } from "../svg/blocks.js";
import { type Block, MUTED_INK, svgDocument } from "../svg/markup.js";
import { PAPER } from "../svg/palette.js";
import { CodeRenderer, type Overlay, type Picture } from "./code-renderer.js";
import { describeCode } from "./drawing.js";
import { chooseDetector, detectorSteps, detectorsOfPeriod, layerSteps } from "./schedule.js";
import { counted, describeMatching, explainShot, logicalName, type ShotStory } from "./shot.js";
import { checkDrawable } from "./size-limit.js";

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

export interface ScheduleFigureOptions extends FigureOptions {
  /** The index of a detector to follow through the layers, among those that end in one period. */
  readonly detector?: number;
}

/** Text is set for a picture of this width and grows with it, so that it can be read at any size of code. */
const TEXT_WIDTH = 560;
const PANEL_WIDTH = 360;
const MOST_GRAPHS = 24;
const MOST_LAYERS = 64;

function figure(renderer: CodeRenderer, body: Block, keys: readonly Key[], title: string, width: number): string {
  const distinct = keys.filter((key, at) => keys.findIndex(({ label }) => label === key.label) === at);
  // Bold letters are wider than the estimate of a line allows for.
  const heading = paragraph(title, 14, 0.85 * width, { "font-weight": "bold" });
  const whole = padded(stack([heading, body, legend(distinct, width)], 10), 12);
  const content = [renderer.definitions, whole.content];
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

/**
 * A standalone SVG of a code, with a legend.
 *
 * @example
 * const svg = drawCode(kit.code("tscc", { size: 4 }), { logical: 0 });
 */
export function drawCode(code: Code, options: CodeFigureOptions = {}): string {
  const overlay = operatorOverlay(code, options);
  const renderer = new CodeRenderer(code);
  const picture = renderer.picture({ ...overlay, numbers: options.numbers });
  const body = scaled(picture, TEXT_WIDTH / Math.max(picture.width, picture.height / 1.4));
  return figure(renderer, body, picture.keys, options.title ?? describeCode(code), TEXT_WIDTH);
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
      caption: `It has ${describeMatching(step)}.`,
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

function panelFigure(code: Code, panels: readonly Panel[], subject: string, options: FigureOptions): string {
  const renderer = new CodeRenderer(code);
  const pictures = panels.map(({ overlay }) => renderer.picture({ ...overlay, numbers: options.numbers }));
  const blocks = panels.map((panel, at) => drawPanel(panel, pictures[at], at));
  const body = grid(blocks, columnsFor(blocks.length), [12, 14]);
  const keys = pictures.flatMap((picture) => picture.keys);
  return figure(renderer, body, keys, options.title ?? `${describeCode(code)}, ${subject}`, body.width);
}

/**
 * A standalone SVG of one shot, with a panel for each step that the decoder takes.
 *
 * @example
 * const svg = drawShot(kit.decoder("paper", code, depolarizing(0.01)), Pauli.parse("Z40", code.n));
 */
export function drawShot(decoder: Decoder, error: Pauli, options: ShotFigureOptions = {}): string {
  const panels = panelsOf(explainShot(decoder, error, options.erasures));
  return panelFigure(decoder.noisyCode.code, panels, `decoded by ${decoder.chain}`, options);
}

/**
 * A standalone SVG with a panel for each layer of a schedule, and one detector across them if asked.
 *
 * @example
 * const svg = drawSchedule(code, checkSchedule(code, "ZZXX"), { detector: 0 });
 */
export function drawSchedule(code: Code, schedule: CheckedSchedule, options: ScheduleFigureOptions = {}): string {
  checkDrawable(code.n);
  let subject = `${counted(schedule.layers.length, "layer")} a period`;
  let panels = layerSteps(code, schedule);
  if (options.detector !== undefined) {
    const detectors = detectorsOfPeriod(code, schedule);
    panels = detectorSteps(code, schedule, chooseDetector(detectors, options.detector));
    subject += `, detector ${options.detector} of ${detectors.length}`;
  }
  if (panels.length === 0) throw new InputError("This schedule has no layer to draw.");
  if (panels.length > MOST_LAYERS) {
    throw new LimitError(`This figure would have ${panels.length} layers, past the limit of ${MOST_LAYERS}.`);
  }
  return panelFigure(code, panels, subject, options);
}
