export { Bits } from "./algebra/bits.js";
export { DenseSpan } from "./algebra/dense-span.js";
export { Elimination } from "./algebra/elimination.js";
export { groupEqualRows } from "./algebra/equal-rows.js";
export { FlipTable } from "./algebra/flip-table.js";
export { Pauli } from "./algebra/pauli.js";
export { PauliList } from "./algebra/pauli-list.js";
export { joinColumns, SparseMatrix, SparseMatrixBuilder, stackRows } from "./algebra/sparse-matrix.js";
export { createCode } from "./code.js";
export { compileGraph, createWeightChanges } from "./decoding/base-decoder.js";
export { OperatorFinder } from "./decoding/operator-finder.js";
export { compilePipeline, requirePlainSyndromes } from "./decoding/pipeline.js";
export { BOUNDARY } from "./decoding/problems.js";
export { linearProjection } from "./decoding/projection.js";
export {
  GaugekitError,
  InputError,
  isGaugekitError,
  LimitError,
  NoSolutionError,
  NotApplicableError,
  PluginError,
} from "./errors.js";
export { createDecodingModel } from "./faults/decoding-model.js";
export { mergeEdges } from "./faults/decomposed-model.js";
export { mergeFaults, weightOf, xorProbability } from "./faults/fault-model.js";
export { createGaugeGroup } from "./gauge/gauge-group.js";
export { checkProbability } from "./input/probability.js";
export { checkQubitLimit, MAX_QUBITS } from "./limits.js";
export { createShot } from "./noise.js";
export { createRandom } from "./random.js";
export { definePlugin } from "./registry/definitions.js";
export { CORE_VERSION } from "./version.js";
