import { type DecomposedModel, type FaultModel, InputError } from "@gaugekit/core";
import { formatDemInstructions } from "./format-instructions.js";
import type { DemInstruction, DemPart } from "./instructions.js";

export interface DemWriteOptions {
  /** Where each detector lies. An empty list leaves that detector without coordinates. */
  readonly coordinates?: (detector: number) => readonly number[];
}

/** PyMatching's correlated matching refuses a part without detectors beside others, so the first takes it in. */
function foldUndetectable(parts: readonly DemPart[]): readonly DemPart[] {
  const detectable = parts.filter(({ detectors }) => detectors.length > 0);
  if (detectable.length === parts.length) return parts;
  const [first = { detectors: [], observables: [] }, ...rest] = detectable;
  const odd = new Set(first.observables);
  for (const { detectors, observables } of parts) {
    if (detectors.length === 0) for (const observable of observables) if (!odd.delete(observable)) odd.add(observable);
  }
  return [{ detectors: first.detectors, observables: [...odd].sort((a, b) => a - b) }, ...rest];
}

function* instructionsOf(model: DecomposedModel, { coordinates }: DemWriteOptions): Generator<DemInstruction> {
  const { probabilities, partStarts, partDetectors, partObservables } = model;
  for (let fault = 0; fault < probabilities.length; fault++) {
    const parts: DemPart[] = [];
    for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
      parts.push({ detectors: [...partDetectors.row(part)], observables: [...partObservables.row(part)] });
    }
    yield { type: "error", probability: probabilities[fault], parts: foldUndetectable(parts) };
  }
  // A file's counts follow from its highest indexes, so the last of each is always declared.
  const lastDetector = partDetectors.columnCount - 1;
  for (let detector = 0; detector <= lastDetector; detector++) {
    const place = coordinates?.(detector) ?? [];
    if (place.length > 0 || detector === lastDetector) {
      yield { type: "detector", coordinates: place, detectors: [detector] };
    }
  }
  if (partObservables.columnCount > 0) {
    yield { type: "logical_observable", observables: [partObservables.columnCount - 1] };
  }
}

function asSingleParts({ probabilities, detectors, observables, heralds }: FaultModel): DecomposedModel {
  if (heralds && heralds.rowCount > 0) {
    throw new InputError("A detector error model cannot hold erasure heralds. Use noise without erasure.");
  }
  const partStarts = Int32Array.from({ length: probabilities.length + 1 }, (_, fault) => fault);
  return { probabilities, partStarts, partDetectors: detectors, partObservables: observables };
}

/**
 * Writes a model in Stim's format: one `error` to a fault, in order, with its detector and observable counts.
 *
 * @example
 * const text = formatDem(noisyCode.faults());
 */
export function formatDem(model: DecomposedModel | FaultModel, options: DemWriteOptions = {}): string {
  return formatDemInstructions(instructionsOf("partStarts" in model ? model : asSingleParts(model), options));
}
