import {
  type Code,
  checkProbability,
  type FaultModel,
  InputError,
  type Noise,
  type NoiseSpec,
  type NoisyCode,
  type PauliList,
  type Random,
  type Shot,
  type Symmetry,
} from "@gaugekit/core";
import type { Channel } from "./channel.js";
import { type QubitFaults, qubitFaults } from "./qubit-faults.js";
import { QubitSampler } from "./qubit-sampler.js";

/** Noise that strikes each qubit on its own, ahead of one perfect syndrome. */
export interface QubitNoise {
  /** One channel for all qubits, or one for each. */
  readonly channels: Channel | readonly Channel[];
  /** The chance that a qubit is also replaced by a random one, with a herald. Leave it out for no heralds. */
  readonly erasure?: number;
}

function checkChannel(channel: Channel, where: string): void {
  if (channel.length !== 3) throw new InputError(`The channel ${where} needs three probabilities: X, Y and Z.`);
  for (const [at, letter] of ["X", "Y", "Z"].entries()) checkProbability(channel[at], `The rate of ${letter} ${where}`);
  const total = channel[0] + channel[1] + channel[2];
  if (total > 1 + 1e-12) throw new InputError(`The rates of X, Y and Z ${where} add up to ${total}, which is above 1.`);
}

/** Makes a noise model from Pauli channels. It is the way for a plugin to add one. */
export function qubitNoise(spec: NoiseSpec, { channels, erasure }: QubitNoise): Noise {
  const perQubit = typeof channels[0] === "number" ? undefined : (channels as readonly Channel[]);
  const channelOf = (qubit: number): Channel => (perQubit ? perQubit[qubit] : (channels as Channel));
  checkProbability(spec.p, "p");
  checkProbability(erasure ?? 0, "The erasure rate");
  if (perQubit) for (const [qubit, channel] of perQubit.entries()) checkChannel(channel, `on qubit ${qubit}`);
  else checkChannel(channelOf(0), "on each qubit");

  function apply(code: Code): NoisyCode {
    if (perQubit && perQubit.length !== code.n) {
      throw new InputError(`The noise gives rates for ${perQubit.length} qubits, but the code has ${code.n}.`);
    }
    const sampler = new QubitSampler(code, channelOf, erasure ?? 0);
    let faults: QubitFaults | undefined;
    const built = (): QubitFaults => {
      faults ??= qubitFaults(code, channelOf, erasure !== undefined);
      return faults;
    };
    return {
      kind: "code",
      code,
      noise: spec,
      perfectSyndromes: true,
      detectorCount: code.gauge.stabilizers.length,
      heraldCount: erasure === undefined ? 0 : code.n,
      faults: (): FaultModel => built().model,
      faultOperators: (): PauliList => built().operators,
      channelOf: erasure === undefined ? channelOf : undefined,
      symmetries: (): readonly Symmetry[] => code.symmetries ?? [],
      sample: (random: Random, shot: Shot): void => sampler.sample(random, shot),
    };
  }

  return { spec, apply };
}
