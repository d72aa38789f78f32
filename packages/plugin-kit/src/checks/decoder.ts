import { measurementNoise } from "@gaugekit/circuits";
import {
  type AnyLink,
  Bits,
  type ChainOptions,
  type Code,
  createShot,
  type Decoder,
  type Noise,
  type NoisyCode,
  type Shot,
} from "@gaugekit/core";
import { depolarizing, erasure } from "@gaugekit/noise";
import { type ConformanceRun, describeCode } from "../suite/conformance-run.js";
import { describeOptions, sampleOptions } from "../suite/option-samples.js";
import { demand, isRefusal, type Subject } from "../suite/subject.js";
import { randomSolutions } from "./random-solutions.js";
import { drawShots, soil } from "./shots.js";

const SHOTS = 24;
/** The costlier kinds of noise are tried on this many codes. */
const FEW_CODES = 2;

/** The answer to a shot: its correction where there is one, and the predicted observables. */
function answer(decoder: Decoder, { detectors, erasures }: Shot): string {
  const { code, perfectSyndromes } = decoder.noisyCode;
  const [syndrome, heralds] = [detectors.clone(), erasures.clone()];
  const correction = perfectSyndromes ? decoder.decode(syndrome, heralds) : undefined;
  const predicted = decoder.predict(syndrome, heralds, soil(new Bits(2 * code.k)));
  demand(syndrome.equals(detectors) && heralds.equals(erasures), "It changes the syndrome that it is given.");
  return `${correction} ${predicted}`;
}

function requireCorrections(decoder: Decoder, shots: readonly Shot[]): void {
  const { code } = decoder.noisyCode;
  for (const { detectors, erasures, error } of shots) {
    const residual = decoder.decode(detectors.clone(), erasures.clone()).times(error);
    const stray = [...code.gauge.stabilizers].findIndex((stabilizer) => !stabilizer.commutesWith(residual));
    demand(stray < 0, `Its correction of ${error} leaves stabilizer ${stray} flipped.`);
  }
}

function requirePredictions(decoder: Decoder, shots: readonly Shot[]): void {
  const { noisyCode } = decoder;
  const { code } = noisyCode;
  const silent = createShot(noisyCode);
  demand(decoder.predict(silent.detectors, silent.erasures).isZero(), "It flips a logical when no detector has fired.");
  for (const { detectors, erasures } of noisyCode.perfectSyndromes ? shots : []) {
    const corrected = code.observables(decoder.decode(detectors.clone(), erasures.clone()));
    const predicted = decoder.predict(detectors.clone(), erasures.clone(), soil(new Bits(2 * code.k)));
    demand(predicted.equals(corrected), "predict does not give the logicals that its correction flips.");
  }
}

function requireRepeatable(used: Decoder, fresh: Decoder, shots: readonly Shot[]): void {
  const backwards = shots.toReversed().map((shot) => answer(fresh, shot));
  for (const shot of shots)
    demand(answer(used, shot) === backwards.pop(), "Its answer to a shot depends on chance or on earlier shots.");
}

/** Tells whether the chain took the case. */
function checkCase(
  chain: string,
  options: ChainOptions,
  noisyCode: NoisyCode,
  subject: Subject,
  run: ConformanceRun,
): boolean {
  const { kit } = run;
  const { code, noise, perfectSyndromes, heraldCount } = noisyCode;
  const where = `${describeCode(code.spec)} under ${noise.name} noise${Object.values(options).map(describeOptions).join("")}`;
  const compile = (): Decoder => kit.decoder(chain, code, noisyCode, options);
  const decoder = subject.attempt("compiling", where, compile);
  if (!decoder) return false;
  const shots = drawShots(noisyCode, SHOTS, run.random(where));
  const links = decoder.chain.split(":");
  const last = kit.list("baseDecoders").find(({ definition }) => definition.name === links.at(-1))?.definition;
  if (perfectSyndromes && heraldCount === 0 && last?.solves === "matching-graph") {
    subject.check("projections agree with the syndrome", where, () => {
      const probing = kit.decoder(
        [...links.slice(0, -1), randomSolutions(run.random(where))],
        code,
        noisyCode,
        options,
      );
      requireCorrections(probing, shots);
    });
  }
  if (
    perfectSyndromes &&
    !subject.check("corrections agree with the syndrome", where, () => requireCorrections(decoder, shots))
  )
    return true;
  subject.check("predictions", where, () => requirePredictions(decoder, shots));
  subject.check("determinism", where, () => requireRepeatable(decoder, compile(), shots));
  return true;
}

function applied(noise: Noise, code: Code): NoisyCode | undefined {
  try {
    return noise.apply(code);
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** Tries a chain on each candidate, and on a few of those that it takes under erasures and noisy rounds. */
export function checkChain(
  chain: string,
  options: ChainOptions,
  candidates: readonly Code[],
  subject: Subject,
  run: ConformanceRun,
): void {
  const tryOn = (noise: Noise, codes: readonly Code[]): Code[] =>
    codes.filter((code) => {
      const noisyCode = applied(noise, code);
      return noisyCode && checkCase(chain, options, noisyCode, subject, run);
    });
  subject.firstRefusal = undefined;
  const taken = tryOn(depolarizing(0.05), candidates);
  const few = (taken.length > 0 ? taken : candidates).filter(({ k, n }) => k > 0 && n >= 5).slice(0, FEW_CODES);
  for (const noise of [erasure(0.1, { pauliRate: 0.02 }), measurementNoise(0.01, { rounds: 2 })])
    taken.push(...tryOn(noise, few));
  if (taken.length === 0 && subject.firstRefusal) {
    subject.skip(
      "corrections agree with the syndrome",
      `It refuses every code that was tried, such as ${subject.firstRefusal}`,
    );
  }
}

export function checkDecoder({ name, needs, options: schema }: AnyLink, subject: Subject, run: ConformanceRun): void {
  if (needs) {
    const [next] = needs.default.split(":");
    const solves = run.kit.list("baseDecoders").find(({ definition }) => definition.name === next)?.definition.solves;
    const problem = `Its default "${next}" is not a base decoder at hand that solves a ${needs.kind}.`;
    if (!subject.check("default base decoder", "", () => demand(solves === needs.kind, problem))) return;
  }
  for (const options of sampleOptions(schema, subject)) checkChain(name, { [name]: options }, run.codes, subject, run);
}
