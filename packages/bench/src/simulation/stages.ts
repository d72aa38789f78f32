import { tscc } from "@gaugekit/code-tscc";
import {
  type BaseDecoder,
  Bits,
  compileGraph,
  createCode,
  createKit,
  createRandom,
  createShot,
  type MatchingGraph,
  type NoisyCode,
  type Shot,
  type Solver,
} from "@gaugekit/core";
import { trustSolvers } from "@gaugekit/core/internal/decoding/checked-solver";
import { decoders } from "@gaugekit/decoders";
import { matching, mwpm } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { createSimulator } from "@gaugekit/simulate";
import { median } from "../measure.js";

type Stage = () => void;

const SHOTS = 2000;
const ROUNDS = 15;

const kit = createKit([tscc, matching, decoders]);

function sampling(noisyCode: NoisyCode): Stage {
  const [random, shot] = [createRandom(2), createShot(noisyCode)];
  return (): void => {
    for (let done = 0; done < SHOTS; done++) noisyCode.sample(random, shot);
  };
}

/** The sampler adds up the syndrome as it goes, so sampling alone is timed on a code with nothing to measure. */
function uncheckedCode(n: number): ReturnType<typeof createCode> {
  return createCode({ n, generators: Array.from({ length: n }, (_, qubit) => [`X${qubit}`, `Z${qubit}`]).flat() });
}

/** Records the calls that `symmetry` makes to its matcher, and replays just those. */
function matchingAlone(noisyCode: NoisyCode, shots: readonly Shot[]): Stage {
  const calls: { solver: Required<Solver>; defects: Bits; observables: Bits }[] = [];
  const recorder: BaseDecoder<MatchingGraph> = {
    compile(graph: MatchingGraph): Solver {
      const solver = compileGraph(mwpm, graph);
      const predict = (defects: Bits, observables: Bits): void => {
        calls.push({ solver, defects: defects.clone(), observables });
      };
      return { decode: solver.decode, predict };
    },
  };
  // The check of a user's solutions would hide `predict`, which is the call to be timed.
  trustSolvers(recorder);
  const decoder = kit.decoder(["symmetry", recorder], noisyCode.code, noisyCode);
  for (const { detectors } of shots) decoder.predict(detectors);
  if (calls.length === 0) throw new Error("symmetry no longer calls its matcher's predict.");
  return (): void => {
    for (const { solver, defects, observables } of calls) solver.predict(defects, observables);
  };
}

/** CPU time, with the stages taking turns so that a drift in the machine's speed falls on all alike. */
function microsecondsPerShot<Name extends string>(stages: Record<Name, Stage>): Record<Name, number> {
  const timed = Object.entries<Stage>(stages).map(([name, run]) => ({ name, run, times: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, times } of timed) {
      const start = process.cpuUsage();
      run();
      const { user, system } = process.cpuUsage(start);
      times.push((user + system) / SHOTS);
    }
  }
  return Object.fromEntries(timed.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

export type StageTimes = Record<"sampling" | "syndromes" | "decoding" | "judging" | "matching" | "whole", number>;

/** The microseconds that each stage of a shot takes, on a TSCC decoded by `symmetry`. */
export function timeStages(size: number, p: number): StageTimes {
  const code = kit.code("tscc", { size });
  const noisyCode = depolarizing(p).apply(code);
  const decoder = kit.decoder("symmetry", code, noisyCode);
  const simulator = createSimulator(decoder);
  const random = createRandom(1);
  const shots = Array.from({ length: SHOTS }, () => createShot(noisyCode));
  for (const shot of shots) noisyCode.sample(random, shot);
  const predicted = new Bits(2 * code.k);
  const { withSyndromes, ...times } = microsecondsPerShot({
    sampling: sampling(depolarizing(p).apply(uncheckedCode(code.n))),
    withSyndromes: sampling(noisyCode),
    decoding: (): void => {
      for (const { detectors, erasures } of shots) decoder.predict(detectors, erasures, predicted);
    },
    judging: (): void => void shots.filter(({ observables }) => predicted.equals(observables)),
    matching: matchingAlone(noisyCode, shots),
    whole: (): void => void simulator.run({ seed: 1, from: 0, to: SHOTS }),
  });
  return { ...times, syndromes: withSyndromes - times.sampling };
}
