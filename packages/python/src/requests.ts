// What Python can ask for. A request about a code holds its whole description, so any process can answer it.
import { toDem, toStim } from "@gaugekit/circuits/internal/stim/export";
import {
  type Code,
  type CodeSpec,
  type Kit,
  type ModelDecoder,
  type NoisyCode,
  NotApplicableError,
  type Options,
} from "@gaugekit/core";
import { observableCountOf } from "@gaugekit/core/internal/faults/decoding-model";
import { findDistance } from "@gaugekit/distance";
import { buildDrawableCode, type CodeFigureOptions, drawCode } from "@gaugekit/draw";
import { parseDecodingModel } from "@gaugekit/formats";
import { codeFromMatrices, type GaugeMatrices } from "@gaugekit/formats/internal/matrices/code-from-matrices";
import { formatMatrixMarket } from "@gaugekit/formats/internal/matrices/matrix-market";
import { type Batch, correctBatch, predictBatch } from "./batches.js";
import { assignOptions, chainOptions } from "./options.js";

interface OfCode {
  readonly spec: CodeSpec;
}

interface UnderNoise extends OfCode {
  readonly noise: string;
  readonly p: number;
  readonly noiseOptions: Options;
}

interface Chain {
  readonly chain: string;
  readonly options: Options;
}

/** Each public method is a request. It gives binary data, or a value that goes as JSON. */
export class Requests {
  /** What the user should be told about the current request. */
  readonly warnings: string[] = [];
  private readonly kit: Kit;
  private last?: { readonly key: string; readonly code: Code };
  private decodeBatch?: (batch: Batch & { gaps: boolean }, data: Uint8Array) => Uint8Array;

  constructor(kit: Kit) {
    this.kit = kit;
  }

  code(given: Omit<CodeSpec, "latticeOptions"> & { matrices?: GaugeMatrices }): object {
    const { matrices, ...request } = given;
    const family = this.kit.list("families").find(({ definition }) => definition.name === given.family)?.definition;
    const latticeName = given.lattice ?? family?.defaultLattice;
    const lattice = this.kit.list("lattices").find(({ definition }) => definition.name === latticeName)?.definition;
    // An unknown name is the better thing to report, and the kit does so.
    const isKnown = family && (lattice || latticeName === undefined);
    const [options, latticeOptions] = isKnown ? assignOptions(given.options ?? {}, [family, lattice]) : [];
    const all = { ...options, ...(matrices && codeFromMatrices(matrices)) };
    const { spec, n, k, r } = this.build(this.kit.codeSpec(given.family, { ...request, options: all, latticeOptions }));
    return { spec, n, k, r };
  }

  matrix({ spec, operators }: OfCode & { operators: "generators" | "stabilizers" | "logicals" }): string {
    return formatMatrixMarket(this.build(spec).gauge[operators]);
  }

  distance({ spec, timeLimit }: OfCode & { timeLimit: number }): object {
    const { lower, upper } = findDistance(this.build(spec), { timeLimit });
    return { lower, upper };
  }

  draw({ spec, options }: OfCode & { options: CodeFigureOptions }): string {
    return drawCode(buildDrawableCode(this.kit, spec), options);
  }

  /** The circuit, its error model or both, and what defines the experiment. */
  async experiment(request: UnderNoise & { circuit: boolean; model: boolean }): Promise<object> {
    const noisyCode = this.applyNoise(request);
    const warn = (message: string): void => void this.warnings.push(message);
    return {
      circuit: request.circuit ? await toStim(noisyCode, warn) : undefined,
      model: request.model ? await toDem(noisyCode, warn) : undefined,
      options: noisyCode.noise.options ?? {},
      qubits: noisyCode.qubitCount ?? noisyCode.code.n,
      observables: observableCountOf(noisyCode),
    };
  }

  compileModel({ chain, options, name }: Chain & { name: string }, data: Uint8Array): object {
    const model = parseDecodingModel(new TextDecoder().decode(data), name);
    const shape = { detectors: model.detectorCount, observables: observableCountOf(model) };
    const decoder = this.kit.modelDecoder(chain, model, chainOptions(this.kit, chain, options));
    this.decodeBatch = (batch, shots): Uint8Array => predictBatch(decoder, shape, batch, shots);
    return { ...this.describe(decoder), ...shape };
  }

  compileCode(request: UnderNoise & Chain): object {
    const { chain, options, spec, noise } = request;
    const noisyCode = this.applyNoise(request);
    if (!noisyCode.perfectSyndromes) {
      throw new NotApplicableError(
        `Under ${noise} noise a shot has no single syndrome to correct. Give the code's detector_error_model to gaugekit.Decoder.`,
      );
    }
    const decoder = this.kit.decoder(
      chain,
      noisyCode.code,
      noisyCode,
      chainOptions(this.kit, chain, options, spec.family),
    );
    this.decodeBatch = (batch, shots): Uint8Array => correctBatch(decoder, batch, shots);
    return { ...this.describe(decoder), detectors: noisyCode.detectorCount, heralds: noisyCode.heraldCount };
  }

  decode(batch: Batch & { gaps: boolean }, data: Uint8Array): Uint8Array {
    if (!this.decodeBatch) throw new Error("No decoder has been compiled.");
    return this.decodeBatch(batch, data);
  }

  private describe(decoder: ModelDecoder): object {
    this.warnings.push(...(decoder.warnings?.() ?? []));
    return { chain: decoder.chain, reason: decoder.reason };
  }

  private build(spec: CodeSpec): Code {
    const key = JSON.stringify(spec);
    if (this.last?.key !== key) this.last = { key, code: this.kit.code(spec.family, spec) };
    return this.last.code;
  }

  private applyNoise({ spec, noise, p, noiseOptions }: UnderNoise): NoisyCode {
    const model = this.kit.list("noiseModels").find(({ definition }) => definition.name === noise)?.definition;
    const [options] = model ? assignOptions(noiseOptions, [model]) : [];
    return this.kit.noise(noise, p, options).apply(this.build(spec));
  }
}
