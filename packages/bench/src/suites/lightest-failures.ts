import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { type Code, createKit, type Decoder, isGaugekitError, Pauli, type PauliTerm } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { findDistance } from "@gaugekit/distance";
import { matching } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { printTable } from "../measure.js";

const kit = createKit([tscc, uniformRank3, fiveSquares, subsystemSurface, matching, decoders]);
const CHAINS: readonly string[] = ["paper", "symmetry", "correlated", "precise"];
const CODES = [
  ["tscc", "square-octagon", 4],
  ["tscc", "honeycomb", 3],
  ["uniform-rank3", "square", 3],
  ["five-squares", "square", 4],
  ["five-squares", "square", 3],
  ["subsystem-surface", "square", 5],
] as const;

/** One single-qubit error for each effect: a decoder cannot tell the others from it. */
function distinctErrors(code: Code): PauliTerm[] {
  const byEffect = new Map<string, PauliTerm>();
  for (let qubit = code.n - 1; qubit >= 0; qubit--) {
    for (const letter of ["X", "Y", "Z"] as const) {
      const error = Pauli.fromTerms(code.n, [[qubit, letter]]);
      byEffect.set(`${code.syndrome(error)}${code.observables(error)}`, [qubit, letter]);
    }
  }
  return [...byEffect.values()].sort(([a], [b]) => a - b);
}

function* choose(terms: readonly PauliTerm[], count: number, from: number = 0): Generator<PauliTerm[]> {
  if (count === 0) yield [];
  else {
    for (let at = from; at < terms.length; at++) {
      for (const rest of choose(terms, count - 1, at + 1)) yield [terms[at], ...rest];
    }
  }
}

/** Tries every error in order of weight, so the first failure is a lightest one. */
function lightestFailure(decoder: Decoder, likely: readonly PauliTerm[]): string {
  const { code } = decoder.noisyCode;
  const all = distinctErrors(code);
  for (let weight = 1; ; weight++) {
    // Parts of a lightest logical go first, as they end the search soonest.
    for (const pool of [likely, all]) {
      for (const terms of choose(pool, weight)) {
        const error = Pauli.fromTerms(code.n, terms);
        if (!decoder.predict(code.syndrome(error)).equals(code.observables(error))) return `${weight}: \`${error}\``;
      }
    }
  }
}

const rows = CODES.map(([family, lattice, size]) => {
  const code = kit.code(family, { lattice, size });
  const { upper, witness } = findDistance(code);
  const cells = CHAINS.map((chain) => {
    try {
      return lightestFailure(kit.decoder(chain, code, depolarizing(0.01)), witness.terms());
    } catch (error) {
      if (isGaugekitError(error, "not-applicable")) return "refuses";
      throw error;
    }
  });
  return [`${family} ${lattice} ${size}`, upper, ...cells];
});
printTable(["code", "d", ...CHAINS], rows);
