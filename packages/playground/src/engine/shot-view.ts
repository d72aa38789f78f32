import {
  Bits,
  type Code,
  createRandom,
  createShot,
  type Decoder,
  InputError,
  type NoisyCode,
  Pauli,
  UnknownNameError,
} from "@gaugekit/core";
import { type Drawing, explainShot, type ShotStep } from "@gaugekit/draw";
import { counted, describeMatching } from "@gaugekit/draw/internal/code/shot";
import type { Settings } from "../state/settings.js";
import { readList, readNumber } from "./builder.js";
import type { SideView } from "./messages.js";

export interface PlacedError {
  readonly error: Pauli;
  readonly erasures: Bits;
}

/** How many seeds are tried for an opening error that shows in the syndrome. */
const OPENING_SEEDS = 200;

function sample(noisyCode: NoisyCode, seed: number): PlacedError {
  const shot = createShot(noisyCode);
  noisyCode.sample(createRandom("playground", seed), shot);
  return shot;
}

/** The same on every visit, so that an address without an error still names one case. */
function openingError(noisyCode: NoisyCode): PlacedError {
  for (let seed = 0; ; seed++) {
    const placed = sample(noisyCode, seed);
    if (seed === OPENING_SEEDS || noisyCode.code.syndrome(placed.error).count() > 0) return placed;
  }
}

/** The error of this seed, or else that of the settings, or else the opening one. */
export function errorOf(noisyCode: NoisyCode, settings: Settings, seed?: number): PlacedError {
  if (seed !== undefined) return sample(noisyCode, seed);
  if (settings.error === "" && settings.erased === "") return openingError(noisyCode);
  const erased = new Set(readList(settings.erased).map((qubit) => readNumber(qubit, "An erased qubit")));
  if (erased.size > 0 && noisyCode.heraldCount === 0) {
    throw new InputError(`${noisyCode.noise.name} noise erases no qubits. Choose erasure noise, or clear the error.`);
  }
  const error = Pauli.parse(settings.error.trim() || "I", noisyCode.code.n);
  return { error, erasures: Bits.fromOnes(noisyCode.heraldCount, erased) };
}

/** Narrows a step to the chosen graph, or the last where this decoder has fewer. Without a choice, the first with defects. */
function withOneGraph(step: ShotStep, choice: string): ShotStep & { readonly graph?: number } {
  const { graphs = [] } = step.overlay;
  if (choice === "all" || graphs.length < 2) return step;
  const chosen = graphs[Math.min(Number(choice), graphs.length) - 1];
  const graph = chosen ?? graphs.find(({ step: { defects } }) => defects.count() > 0) ?? graphs[0];
  const content = graph.matched ? describeMatching(graph.step) : counted(graph.step.defects.count(), "defect");
  const caption = `Graph ${graph.index + 1} of ${graphs.length} has ${content}.`;
  return { ...step, caption, graph: graph.index + 1, overlay: { ...step.overlay, graphs: [graph] } };
}

export function decodedSide(drawing: Drawing, decoder: Decoder, placed: PlacedError, settings: Settings): SideView {
  const { steps, recovered, explanation } = explainShot(decoder, placed.error, placed.erasures);
  const names = steps.map(({ name }) => name);
  const step = steps.find(({ name }) => name === settings.step);
  if (!step) throw new UnknownNameError("step", settings.step, names);
  const { overlay, caption, graph } = withOneGraph(step, settings.graph);
  return {
    ...drawing.render(overlay),
    // The page shows the verdict beside the caption.
    caption: caption.replace(/^(?:Failed|Recovered): (.)/, (_, first: string) => first.toUpperCase()),
    recovered,
    graph,
    graphCount: explanation.matchings.length,
  };
}

/** The error and its syndrome, for a decoder that refuses. */
export function undecodedSide(drawing: Drawing, code: Code, { error, erasures }: PlacedError): SideView {
  const operator = { name: "error", pauli: error };
  const overlay = { operator, syndrome: code.syndrome(error), erasures: erasures.length > 0 ? erasures : undefined };
  return { ...drawing.render(overlay), graphCount: 0 };
}
