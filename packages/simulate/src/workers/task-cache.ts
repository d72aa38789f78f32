import {
  type Code,
  type DecodingModel,
  InputError,
  type Kit,
  type ModelDecoder,
  type NoiseSpec,
  type NoisyCode,
  PluginError,
} from "@gaugekit/core";
import type { PluginLoader } from "@gaugekit/core/node";
import { LRUCache } from "lru-cache";
import { canonicalJson } from "../canonical-json.js";
import type { Counts } from "../shots/counts.js";
import { type Batch, checkMinGap, createSourceSimulator, type Simulator } from "../shots/simulator.js";
import { codeSource, modelSource, type ShotSource } from "../shots/source.js";
import { digestFaults, takeFingerprint } from "./fingerprint.js";
import {
  identify,
  identifyCode,
  identifyModel,
  type Metadata,
  type SourceIdentity,
  sha256,
  withFingerprint,
} from "./identity.js";
import type { AnyTask, Compiled, ModelTask, Task } from "./task.js";

/** A task's code under its noise, or its error model, ready for any decoder. */
interface Built extends SourceIdentity {
  readonly source: ShotSource;
  /** In qubits and detectors. */
  readonly size: number;
  /** What of the task has been resolved. */
  readonly resolved: Partial<Task>;
  compile(kit: Kit, decoder: Task["decoder"]): ModelDecoder;
}

/** In qubits and detectors: about one of the largest codes that people study. */
const CACHE_SIZE = 100_000;

/** The last value is kept however large it is. */
function createCache<Value extends object>(sizeOf: (value: Value) => number): LRUCache<string, Value> {
  const sizeCalculation = (value: Value): number => Math.min(CACHE_SIZE, Math.max(1, sizeOf(value)));
  return new LRUCache({ max: 4, maxSize: CACHE_SIZE, sizeCalculation });
}

/** Whatever a plugin leaves out of its own spec, the options that it was given still define the task. */
function wholeNoise(kit: Kit, { name, p, options }: NoiseSpec, { noise }: NoisyCode): NoiseSpec {
  const schema = kit.list("noiseModels").find(({ definition }) => definition.name === name)?.definition.options;
  const defaults = Object.entries(schema?.properties ?? {}).map(([option, property]) => [option, property.default]);
  const layers = [defaults, Object.entries(options ?? {}), Object.entries(noise.options ?? {})];
  return { name, p, options: Object.fromEntries(layers.flat().filter(([, value]) => value !== undefined)) };
}

async function buildModel({ name, text }: ModelTask["model"]): Promise<Built> {
  const { parseDecodingModel } = await import("@gaugekit/formats");
  const model: DecodingModel = parseDecodingModel(text, name);
  const source = modelSource(model, digestFaults(model.faults()));
  const observables = source.shot.observables.length;
  if (observables === 0) {
    throw new InputError("The model has no observable, so no shot could fail. Give its circuit an OBSERVABLE_INCLUDE.");
  }
  return {
    ...identifyModel(name, observables),
    source,
    size: model.detectorCount,
    resolved: {},
    compile: (kit: Kit, { chain, options }: Task["decoder"]): ModelDecoder => kit.modelDecoder(chain, model, options),
  };
}

/** Compiles tasks and runs their batches on one thread, keeping the last few compiled. */
export class TaskCache {
  private readonly loader: PluginLoader;
  private readonly codes = createCache<Code>((code) => code.n);
  private readonly simulators = createCache<{ simulator: Simulator; minGap?: number; size: number }>(
    ({ size }) => size,
  );
  /** Decoders that follow one another share the fault model. */
  private last?: { readonly key: string; readonly built: Built };

  constructor(loader: PluginLoader) {
    this.loader = loader;
  }

  /** The metadata of the task's code and noise, or of its model, and the decoders that `default` may take, best first. */
  async describe(task: AnyTask): Promise<{ metadata: Metadata; preferred: string[] }> {
    const kit = await this.kitFor(task);
    const ranked = kit
      .list("decoders")
      .flatMap(({ definition: { name, preference } }) => (preference === undefined ? [] : [{ name, preference }]));
    const preferred = ranked.sort((a, b) => b.preference - a.preference).map(({ name }) => name);
    return { metadata: (await this.build(kit, task)).metadata, preferred };
  }

  /** The decoder that the task's chain comes to. */
  async resolve(task: AnyTask): Promise<{ decoder: Task["decoder"]; reason?: string }> {
    const { chain, options, reason } = (await this.compileDecoder(task)).decoder;
    return { decoder: { chain, options }, reason };
  }

  /** Of the task it gives back only what was resolved, as a model's text can be long. */
  async compile(task: AnyTask, asksWarnings: boolean): Promise<Omit<Compiled, "task"> & { resolved: Partial<Task> }> {
    const { built, decoder } = await this.compileDecoder(task);
    const resolved = { ...built.resolved, decoder: { chain: decoder.chain, options: decoder.options } };
    const point = identify(built, decoder, task.minGap);
    const { fingerprint, hasThrown } = takeFingerprint(decoder, built.source, task.minGap !== undefined);
    const version = withFingerprint(point, fingerprint);
    // The search for a default decoder loads plugins that the chosen one does not need.
    const kit = await this.kitFor({ ...task, ...resolved });
    this.keep(version.strongId, task, built, hasThrown ? built.compile(kit, resolved.decoder) : decoder);
    const plugins = Object.fromEntries(kit.plugins.map(({ id, version }) => [id, version ?? "unversioned"]));
    return { ...point, ...version, resolved, plugins, warnings: (asksWarnings && decoder.warnings?.()) || [] };
  }

  /** Makes sure that the task is compiled. With `isKnown`, that it has this id is taken on trust, which saves the probes. */
  async load(task: AnyTask, strongId: string, isKnown: boolean): Promise<void> {
    if (isKnown) {
      const { built, decoder } = await this.compileDecoder(task);
      this.keep(strongId, task, built, decoder);
    } else if ((await this.compile(task, false)).strongId !== strongId) {
      throw new PluginError(
        "Its fault model or its decoder's answers are not those of the job. The plugins differ, or are not deterministic.",
      );
    }
  }

  /** Undefined unless the task is compiled. */
  run(strongId: string, batch: Batch): Counts | undefined {
    const kept = this.simulators.get(strongId);
    return kept?.simulator.run({ ...batch, minGap: kept.minGap });
  }

  private keep(strongId: string, { minGap }: AnyTask, { source, size }: Built, decoder: ModelDecoder): void {
    this.simulators.set(strongId, { simulator: createSourceSimulator(decoder, source), minGap, size });
  }

  private kitFor(task: AnyTask): Promise<Kit> {
    const needs = "model" in task ? {} : { code: task.code, noise: task.noise.name };
    return this.loader.kitFor({ ...needs, decoders: [task.decoder.chain] });
  }

  private async compileDecoder(task: AnyTask): Promise<{ built: Built; decoder: ModelDecoder }> {
    const kit = await this.kitFor(task);
    const built = await this.build(kit, task);
    const decoder = built.compile(kit, task.decoder);
    checkMinGap(task.minGap, decoder);
    return { built, decoder };
  }

  private async build(kit: Kit, task: AnyTask): Promise<Built> {
    const key = sha256("model" in task ? task.model : [kit.codeSpec(task.code.family, task.code), task.noise]);
    if (this.last?.key !== key) {
      // The last model is let go first, so that two large ones need not fit at once.
      this.last = undefined;
      this.last = { key, built: "model" in task ? await buildModel(task.model) : this.buildCode(kit, task) };
    }
    return this.last.built;
  }

  private buildCode(kit: Kit, task: Task): Built {
    const noise = kit.noise(task.noise.name, task.noise.p, task.noise.options);
    const spec = kit.codeSpec(task.code.family, task.code);
    const key = canonicalJson(spec);
    const code = this.codes.get(key) ?? kit.code(spec.family, spec);
    this.codes.set(key, code);
    const noisyCode = noise.apply(code);
    return {
      ...identifyCode(noisyCode, wholeNoise(kit, task.noise, noisyCode)),
      source: codeSource(noisyCode),
      size: code.n + noisyCode.detectorCount,
      resolved: { code: code.spec },
      compile: (kit: Kit, { chain, options }: Task["decoder"]): ModelDecoder =>
        kit.decoder(chain, code, noisyCode, options),
    };
  }
}
