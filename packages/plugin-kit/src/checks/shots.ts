import { type Bits, createShot, type NoisyCode, type Random, type Shot } from "@gaugekit/core";

export function drawShots(noisyCode: NoisyCode, count: number, random: Random): Shot[] {
  return Array.from({ length: count }, () => {
    const shot = createShot(noisyCode);
    noisyCode.sample(random, shot);
    return shot;
  });
}

/** Fills a buffer that is about to be overwritten, so that anything left standing shows. */
export function soil(bits: Bits): Bits {
  for (let at = 0; at < bits.length; at++) bits.set(at);
  return bits;
}
