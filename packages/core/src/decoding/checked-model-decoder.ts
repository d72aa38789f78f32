import { Bits } from "../algebra/bits.js";
import { InputError, isGaugekitError, messageOf, NotApplicableError, PluginError } from "../errors.js";
import { type DecodingModel, observableCountOf } from "../faults/decoding-model.js";
import type { Options } from "../input/schema.js";
import type { CompiledDecoder, MatchingStep, ModelDecoder } from "./decoder.js";

/** A chain with its names and options settled. */
export interface ResolvedChain {
  readonly name: string;
  readonly options: Readonly<Record<string, Options>>;
  /** With `onMatching`, every matching that the chain makes is reported to it. */
  compile(model: DecodingModel, onMatching?: (step: MatchingStep) => void): CompiledDecoder;
}

function needsCode(chain: string): NotApplicableError {
  return new NotApplicableError(
    `The decoder ${chain} needs a code, but an error model has none. Use a decoder such as correlated or bp-osd.`,
  );
}

/**
 * The model as a decoder is handed it where there is no code. Asking it for one is a refusal, so a
 * plugin need not declare whether it works on error models.
 */
function withoutCode(model: DecodingModel, chain: string): DecodingModel {
  const refuse = (): never => {
    throw needsCode(chain);
  };
  const bare: DecodingModel = {
    detectorCount: model.detectorCount,
    observableCount: observableCountOf(model),
    heraldCount: model.heraldCount,
    faults: () => model.faults(),
    symmetries: () => model.symmetries(),
    splits: model.splits?.bind(model),
    coordinatesOf: model.coordinatesOf?.bind(model),
  };
  return Object.defineProperties(bare, { code: { get: refuse }, noise: { get: refuse } });
}

/** Wraps a plugin's decoder: it checks every input, and names the chain in any error. */
export class CheckedModelDecoder implements ModelDecoder {
  readonly chain: string;
  readonly options: Readonly<Record<string, Options>>;
  reason?: string;
  readonly predictWithGap?: ModelDecoder["predictWithGap"];
  protected readonly compiled: CompiledDecoder;
  protected readonly observableCount: number;
  private readonly model: DecodingModel;

  constructor(resolved: ResolvedChain, model: DecodingModel, hasCode: boolean = false) {
    this.chain = resolved.name;
    this.options = resolved.options;
    this.model = model;
    this.observableCount = observableCountOf(model);
    this.compiled = resolved.compile(hasCode ? model : withoutCode(model, this.chain));
    if (!this.compiled?.correct && !this.compiled?.predict) {
      throw new PluginError(`The decoder ${this.chain} offers neither correct nor predict.`);
    }
    if (!hasCode && !this.compiled.predict) throw needsCode(this.chain);
    if (this.compiled.predictWithGap) this.predictWithGap = this.findGap.bind(this);
  }

  get counters(): Readonly<Record<string, number>> {
    return this.compiled.counters ?? {};
  }

  warnings(): readonly string[] {
    return [...(this.model.warnings?.() ?? []), ...this.ownWarnings()];
  }

  /** Those that another decoder might not have. */
  ownWarnings(): readonly string[] {
    return this.compiled.warnings?.() ?? [];
  }

  predict(detectors: Bits, erasures?: Bits, out: Bits = new Bits(this.observableCount)): Bits {
    this.checkObservables(out);
    const heralds = this.checkShot(detectors, erasures);
    try {
      this.compiled.predict?.(detectors, out, heralds);
    } catch (error) {
      throw this.named(error);
    }
    return out;
  }

  protected named(error: unknown): unknown {
    if (isGaugekitError(error)) return error;
    return new PluginError(`The decoder ${this.chain} failed on a shot: ${messageOf(error)}`, { cause: error });
  }

  /** What messages call the model, its noise and its observables' owner. */
  protected describe(): { gives: string; noise: string; owner: string } {
    return { gives: "this model gives", noise: "this model", owner: "model" };
  }

  /** Returns the erasures when there are any to use. */
  protected checkShot(detectors: Bits, erasures: Bits | undefined): Bits | undefined {
    const { detectorCount, heraldCount } = this.model;
    if (detectors.length !== detectorCount) {
      throw new InputError(`The syndrome has ${detectors.length} bits, but ${this.describe().gives} ${detectorCount}.`);
    }
    if (erasures && erasures.length !== heraldCount) {
      throw new InputError(
        `Got ${erasures.length} erasure bits, but ${this.describe().noise} has ${heraldCount} heralds.`,
      );
    }
    return heraldCount > 0 ? erasures : undefined;
  }

  private checkObservables({ length }: Bits): void {
    if (length === this.observableCount) return;
    throw new InputError(`The ${this.describe().owner} has ${this.observableCount} observables, not ${length}.`);
  }

  private findGap(detectors: Bits, observables: Bits, erasures?: Bits): number {
    this.checkObservables(observables);
    const heralds = this.checkShot(detectors, erasures);
    let gap: unknown;
    try {
      gap = this.compiled.predictWithGap?.(detectors, observables, heralds);
    } catch (error) {
      throw this.named(error);
    }
    if (typeof gap === "number" && !Number.isNaN(gap)) return gap;
    throw new PluginError(`The decoder ${this.chain} gave ${gap} as a gap, which is no number.`);
  }
}
