import { createCode } from "../code.js";
import type { Noise } from "../noise.js";

/** The gauge generators of the Bacon-Shor code on a square of this side. */
export function baconShorGenerators(side: number): string[] {
  const generators: string[] = [];
  for (let line = 0; line < side; line++) {
    for (let at = 0; at + 1 < side; at++) {
      generators.push(
        `X${line * side + at}*X${line * side + at + 1}`,
        `Z${at * side + line}*Z${(at + 1) * side + line}`,
      );
    }
  }
  return generators;
}

/** The three-qubit repetition code, with all three of its checks. */
export function ringCode() {
  const checks = ["Z0*Z1", "Z1*Z2", "Z0*Z2"];
  return createCode({ n: 3, generators: checks, stabilizers: checks });
}

/** Enough of a noise model to compile decoders that do not read weights. */
export const silence: Noise = {
  spec: { name: "silence", p: 0 },
  apply: (code) => ({
    kind: "code",
    code,
    noise: silence.spec,
    perfectSyndromes: true,
    detectorCount: code.gauge.stabilizers.length,
    heraldCount: 0,
    faults: () => {
      throw new Error("no faults");
    },
    symmetries: () => [],
    sample: () => {},
  }),
};
