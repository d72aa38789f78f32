// The decoders and the formats are loaded on first use, so that noisy rounds start without them.
import { isGaugekitError, type NoisyCode, NotApplicableError } from "@gaugekit/core";
import type { GraphlikeView } from "@gaugekit/decoders";
import { countUndecomposable } from "./decomposable.js";
import { formatStimCircuit } from "./format-circuit.js";
import { inTimeOrder } from "./time-order.js";

type Warn = (message: string) => void;

/** The detectors and observables that the error model and the circuit share. */
async function exportedView(noisyCode: NoisyCode): Promise<GraphlikeView> {
  const { graphlikeView } = await import("@gaugekit/decoders");
  return inTimeOrder(noisyCode, graphlikeView(noisyCode));
}

/** The decomposed error model of a noisy code. */
export async function toDem(noisyCode: NoisyCode, warn: Warn): Promise<string> {
  if (noisyCode.heraldCount > 0) {
    throw new NotApplicableError(
      `A detector error model cannot hold the heralds of ${noisyCode.noise.name} noise. Choose a noise without erasure.`,
    );
  }
  const { formatDem } = await import("@gaugekit/formats");
  const text = formatDem((await exportedView(noisyCode)).model);
  for (const warning of noisyCode.warnings?.() ?? []) warn(warning);
  return text;
}

/** The circuit has the detectors and observables of the error model, where there is one. */
export async function toStim(noisyCode: NoisyCode, warn: Warn): Promise<string> {
  let view: GraphlikeView | undefined;
  try {
    view = await exportedView(noisyCode);
  } catch (error) {
    if (!isGaugekitError(error, "not-applicable")) throw error;
  }
  const text = formatStimCircuit(noisyCode, view);
  for (const warning of noisyCode.warnings?.() ?? []) warn(warning);
  const count = countUndecomposable(noisyCode.faults(), view);
  if (count > 0) {
    const cure = view
      ? "Export --format dem too, which has the same detectors and is decomposed, and give it to PyMatching, or to sinter.Task as detector_error_model"
      : "Use a decoder that takes whole faults, such as gaugekit predict --decoder bp-osd";
    warn(
      `Stim cannot decompose ${count} of this circuit's faults into edges, so sinter would fall back in silence to a model that PyMatching decodes badly. ${cure}.`,
    );
  }
  return text;
}
