import { type Code, type CodeSpec, type Kit, type NoiseSpec, type NoisyCode, PluginError } from "@gaugekit/core";
import type { PluginLoader } from "@gaugekit/core/node";
import { canonicalJson } from "../canonical-json.js";
import type { Counts } from "../shots/counts.js";
import { createSimulator, type Simulator } from "../shots/simulator.js";
import { identify } from "./identity.js";
import { Recent } from "./recent.js";
import type { CompiledTask, Job, Task } from "./task.js";

/** In qubits and detectors: about one of the largest codes that people study. */
const CACHE_WEIGHT = 100_000;

/** Whatever a plugin leaves out of its own spec, the options that it was given still define the task. */
function wholeNoise(kit: Kit, { name, p, options }: NoiseSpec, { noise }: NoisyCode): NoiseSpec {
  const schema = kit.list("noiseModels").find(({ definition }) => definition.name === name)?.definition.options;
  const defaults = Object.entries(schema?.properties ?? {}).map(([option, property]) => [option, property.default]);
  const layers = [defaults, Object.entries(options ?? {}), Object.entries(noise.options ?? {})];
  return { name, p, options: Object.fromEntries(layers.flat().filter(([, value]) => value !== undefined)) };
}

/** Compiles tasks and runs their batches on one thread, keeping the last few compiled. */
export class Workshop {
  private readonly loader: PluginLoader;
  private readonly codes = new Recent<Code>(4, CACHE_WEIGHT);
  private readonly noisyCodes = new Recent<NoisyCode>(1, CACHE_WEIGHT);
  private readonly simulators = new Recent<Simulator>(4, CACHE_WEIGHT);

  constructor(loader: PluginLoader) {
    this.loader = loader;
  }

  async compile(task: Task): Promise<CompiledTask> {
    const kit = await this.kitFor(task);
    const noisyCode = this.noisyCode(kit, task);
    const { code, detectorCount } = noisyCode;
    const decoder = kit.decoder(task.decoder.chain, code, noisyCode, task.decoder.options);
    const identity = identify(decoder, wholeNoise(kit, task.noise, noisyCode));
    this.simulators.set(identity.strongId, createSimulator(decoder), code.n + detectorCount);
    const resolved = {
      code: code.spec,
      noise: task.noise,
      decoder: { chain: decoder.chain, options: decoder.options },
    };
    // The search for a default decoder loads plugins that the chosen one does not need.
    const { plugins } = await this.kitFor(resolved);
    const versions = Object.fromEntries(plugins.map(({ id, version }) => [id, version ?? "unversioned"]));
    return { ...identity, task: resolved, plugins: versions };
  }

  async run({ task, strongId, batch }: Job): Promise<Counts> {
    if (!this.simulators.get(strongId)) await this.compile(task);
    const simulator = this.simulators.get(strongId);
    if (!simulator) throw new PluginError("Its plugins built another task this time. They must be deterministic.");
    return simulator.run(batch);
  }

  private kitFor({ code, noise, decoder }: Task): Promise<Kit> {
    return this.loader.kitFor({ code, noise: noise.name, decoders: [decoder.chain] });
  }

  private code(kit: Kit, spec: CodeSpec, key: string): Code {
    const code = this.codes.get(key) ?? kit.code(spec.family, spec);
    return this.codes.set(key, code, code.n);
  }

  /** Decoders that follow one another share the fault model. */
  private noisyCode(kit: Kit, { code, noise }: Task): NoisyCode {
    const spec = kit.codeSpec(code.family, code);
    const codeKey = canonicalJson(spec);
    const key = codeKey + canonicalJson(noise);
    const apply = (): NoisyCode => kit.noise(noise.name, noise.p, noise.options).apply(this.code(kit, spec, codeKey));
    return this.noisyCodes.get(key) ?? this.noisyCodes.set(key, apply(), 0);
  }
}
