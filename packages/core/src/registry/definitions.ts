import type { Code, CodeBlueprint } from "../code.js";
import type { BaseDecoder, Solver } from "../decoding/base-decoder.js";
import type { CompiledDecoder } from "../decoding/decoder.js";
import type { Problem } from "../decoding/problems.js";
import type { Options, OptionsSchema } from "../input/schema.js";
import type { Lattice } from "../lattice.js";
import type { Noise, NoisyCode } from "../noise.js";
import type { Schedule } from "../schedule.js";

/** What every registered thing has. */
export interface Definition {
  /** Lower-case words joined by hyphens. */
  readonly name: string;
  /** One line for `gaugekit list`. */
  readonly summary: string;
  readonly options?: OptionsSchema;
}

export interface LatticeDefinition extends Definition {
  /** False for a lattice that its options define, which takes no size. */
  readonly sized?: boolean;
  /** `size` is 0 for a lattice that takes none. */
  build(size: number, options: Options): Lattice;
}

export interface TransformDefinition extends Definition {
  apply(lattice: Lattice): Lattice;
}

export interface FamilyDefinition extends Definition {
  /** A family without one takes no lattice. */
  readonly defaultLattice?: string;
  /** True for a family that can also be built on a patch with a boundary. */
  readonly boundaries?: boolean;
  /** False for a family without lattices that its options define, which takes no size. */
  readonly sized?: boolean;
  /** For a family that takes no size: the size that its options give the code in a series, if they give one. */
  sizeOf?(options: Options): number | undefined;
  /** The chain that the name `paper` stands for. */
  readonly paperDecoder?: string;
  build(input: FamilyInput): CodeBlueprint;
}

export interface FamilyInput {
  /** Reading it throws in a family without a `defaultLattice`. */
  readonly lattice: Lattice;
  /** 0 for a code that takes none. */
  readonly size: number;
  readonly options: Options;
}

export interface NoiseDefinition extends Definition {
  create(p: number, options: Options): Noise;
}

/** A schedule that noisy rounds can ask for by name, on any family's code. A family's own of that name goes first. */
export interface ScheduleDefinition extends Omit<Definition, "options"> {
  /** Throws a `NotApplicableError` that says why, for a code that it does not fit. */
  build(code: Code): Schedule;
}

/** The kind of problem that a link hands on, and the chain that solves it when the user names none. */
export interface Needs<Inner extends Problem> {
  readonly kind: Inner["kind"];
  readonly default: string;
}

/** The first link of a chain. `Inner` is `never` for a decoder that needs no base decoder. */
export interface DecoderDefinition<Inner extends Problem = never, Name extends string = string> extends Definition {
  readonly name: Name;
  readonly needs?: Needs<Inner>;
  /** Where the user names no decoder, those with a preference are compared; the highest wins a tie. */
  readonly preference?: number;
  /**
   * Throws a `NotApplicableError` that says why, for a code or noise that it cannot decode. One that
   * reads only what a `DecodingModel` has also decodes error models, and may declare that type here.
   */
  compile(noisyCode: NoisyCode, base: BaseDecoder<Inner>, options: Options): CompiledDecoder;
}

/** A later link of a chain. One that needs no base decoder of its own is also a plain {@link BaseDecoder}. */
export interface BaseDecoderDefinition<
  Solved extends Problem,
  Inner extends Problem = never,
  Name extends string = string,
> extends Definition {
  readonly name: Name;
  readonly solves: Solved["kind"];
  readonly needs?: Needs<Inner>;
  compile(problem: Solved, base: BaseDecoder<Inner>, options: Options): Solver;
}

/** A link of any kind, as a plugin lists it. */
export interface AnyLink extends Definition {
  /** Absent in a first link, which solves the code itself. */
  readonly solves?: string;
  readonly needs?: Needs<Problem>;
  readonly preference?: number;
  compile(problem: never, base: never, options: Options): unknown;
}

/** A plugin: a manifest, and what it adds. */
export interface Plugin {
  readonly id: string;
  /** The semver range of `@gaugekit/core` that it works with. */
  readonly core: string;
  readonly version?: string;
  /** Plugins that `createKit` adds with this one. A registry file lists them for itself. */
  readonly includes?: readonly Plugin[];
  readonly families?: readonly FamilyDefinition[];
  readonly lattices?: readonly LatticeDefinition[];
  readonly transforms?: readonly TransformDefinition[];
  readonly decoders?: readonly AnyLink[];
  readonly baseDecoders?: readonly AnyLink[];
  readonly noiseModels?: readonly NoiseDefinition[];
  readonly schedules?: readonly ScheduleDefinition[];
}

/**
 * Keeps the names of a plugin's decoders in its type, so that chains are checked as they are written.
 *
 * @example
 * const build = () => ({ n: 2, generators: ["ZZ"] });
 * const families = [{ name: "pair", summary: "two qubits", sized: false, build }];
 * const kit = createKit([definePlugin({ id: "pair", core: "^0.1.0", families })]);
 */
export function definePlugin<const Defined extends Plugin>(plugin: Defined): Defined {
  return plugin;
}
