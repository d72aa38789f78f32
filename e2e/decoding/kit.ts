import { circuits } from "@gaugekit/circuits";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, createRandom, createShot } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";

export const kit = createKit([
  cubic,
  tscc,
  uniformRank3,
  fiveSquares,
  subsystemSurface,
  matching,
  decoders,
  noise,
  circuits,
]);

/** The same seeded shots every time. The shot's buffers are reused. */
export function* shotsOf(noisyCode, count) {
  const shot = createShot(noisyCode);
  const random = createRandom(1);
  for (let at = 0; at < count; at++) {
    noisyCode.sample(random, shot);
    yield shot;
  }
}

export function failureRate(decoder, count) {
  let failures = 0;
  for (const { detectors, erasures, observables } of shotsOf(decoder.noisyCode, count)) {
    if (!decoder.predict(detectors, erasures).equals(observables)) failures++;
  }
  return failures / count;
}
