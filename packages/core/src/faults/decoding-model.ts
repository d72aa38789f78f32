import { type SparseMatrix, SparseMatrixBuilder } from "../algebra/sparse-matrix.js";
import type { DecomposedModel } from "./decomposed-model.js";
import type { FaultModel, Symmetry } from "./fault-model.js";

/**
 * What a decoder compiles from: faults, and hints on how to match them. It knows no code, and its
 * observables need not come in pairs. A code under noise is one, and so is a Stim error model.
 */
export interface DecodingModel {
  readonly detectorCount: number;
  /** A noisy code that leaves it out has two for each logical qubit. */
  readonly observableCount?: number;
  /** Zero without erasure. With perfect syndromes, herald q says that qubit q was erased. */
  readonly heraldCount: number;
  /** Built on first use. */
  faults(): FaultModel;
  /** The declared symmetries in terms of these detectors; none when they have to be found. */
  symmetries(): readonly Symmetry[];
  /** The same faults in the same order, as a file split them with `^`. A part may flip more than two detectors. */
  splits?(): DecomposedModel;
  /** Where a detector lies, as in Stim. Empty for one without coordinates. */
  coordinatesOf?(detector: number): readonly number[];
  /** Sentences on what no decoder can make up for, such as a gate order that loses distance. */
  warnings?(): readonly string[];
}

function sumParts(parts: SparseMatrix, partStarts: Int32Array): SparseMatrix {
  const sums = new SparseMatrixBuilder(parts.columnCount);
  for (let fault = 0; fault + 1 < partStarts.length; fault++) {
    for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) sums.flipRowOf(parts, part);
    sums.endRow();
  }
  return sums.build();
}

function wholeFaults({ probabilities, partStarts, partDetectors, partObservables }: DecomposedModel): FaultModel {
  return {
    probabilities,
    detectors: sumParts(partDetectors, partStarts),
    observables: sumParts(partObservables, partStarts),
  };
}

/**
 * The decoding model of some faults, whole or split into parts.
 *
 * @example
 * const decoder = kit.modelDecoder("correlated", createDecodingModel(parseDem(text)));
 */
export function createDecodingModel(
  source: FaultModel | DecomposedModel,
  hints: Partial<Pick<DecodingModel, "symmetries" | "coordinatesOf">> = {},
): DecodingModel & { readonly observableCount: number } {
  const isSplit = "partStarts" in source;
  let faults = isSplit ? undefined : source;
  return {
    detectorCount: (isSplit ? source.partDetectors : source.detectors).columnCount,
    observableCount: (isSplit ? source.partObservables : source.observables).columnCount,
    heraldCount: faults?.heralds?.rowCount ?? 0,
    faults(): FaultModel {
      faults ??= wholeFaults(source as DecomposedModel);
      return faults;
    },
    symmetries: hints.symmetries ?? ((): Symmetry[] => []),
    splits: isSplit ? (): DecomposedModel => source : undefined,
    coordinatesOf: hints.coordinatesOf,
  };
}

/** Without building the faults, where the model can tell. */
export function observableCountOf(model: DecodingModel & { readonly code?: { readonly k: number } }): number {
  return model.observableCount ?? (model.code ? 2 * model.code.k : model.faults().observables.columnCount);
}
