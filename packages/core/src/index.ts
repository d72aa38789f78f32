export type { RowClasses } from "./algebra/equal-rows.js";
export type { PauliLike } from "./algebra/pauli-list.js";
export type { PauliLetter, PauliTerm } from "./algebra/pauli-text.js";
export type { Code, CodeBlueprint, CodeExtras, CodeSpec } from "./code.js";
export type { BaseDecoder, Solver, WeightChanges } from "./decoding/base-decoder.js";
export type { CompiledDecoder, Decoder, Explanation, MatchingStep, ModelDecoder } from "./decoding/decoder.js";
export type { LocalRules, Pipeline } from "./decoding/pipeline.js";
export type { ColourCode, MatchingGraph, Problem } from "./decoding/problems.js";
export type { Projection } from "./decoding/projection.js";
export { type ErrorCode, messageOf } from "./errors.js";
export type { DecodingModel } from "./faults/decoding-model.js";
export type { DecomposedModel, MergedGraph } from "./faults/decomposed-model.js";
export type { FaultModel, MergedFaults, Symmetry } from "./faults/fault-model.js";
export type { GaugeGroup, GaugeOperators } from "./gauge/gauge-group.js";
export * from "./host.js";
export { suggestNames, UnknownNameError } from "./input/names.js";
export type { JsonSchema, Options, OptionsSchema, SchemaCompiler, SchemaViolation, Validator } from "./input/schema.js";
export { checkSchema, createSchemaCompiler } from "./input/schema.js";
export { decodeText, detectEncoding, parseJson } from "./input/text.js";
export type { Lattice, Layout, Point } from "./lattice.js";
export type { Noise, NoiseSpec, NoisyCode, Shot } from "./noise.js";
export type { Random } from "./random.js";
export type { CodeRequest } from "./registry/build-code.js";
export type { ChainOptions } from "./registry/chain.js";
export type { ChainName, CheckedChain, LinksOf, LinkType, OwnChain } from "./registry/chain-types.js";
export type {
  AnyLink,
  BaseDecoderDefinition,
  DecoderDefinition,
  Definition,
  FamilyDefinition,
  FamilyInput,
  LatticeDefinition,
  Needs,
  NoiseDefinition,
  Plugin,
  ScheduleDefinition,
  TransformDefinition,
} from "./registry/definitions.js";
export {
  createKit,
  type Host,
  instantiatePlugin,
  type Kit,
  type KitSettings,
  type PluginSource,
} from "./registry/kit.js";
export { checkManifest, manifestSchema, type Section } from "./registry/manifest.js";
export type { Registered } from "./registry/registry.js";
export type { GateTiming, Layer, Outcome, Readout, Schedule } from "./schedule.js";
export { CORE_RANGE } from "./version.js";
