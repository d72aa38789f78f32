/** The probabilities of X, Y and Z on one qubit. */
export type Channel = readonly [x: number, y: number, z: number];

/** The channel of total probability `p`, shared among X, Y and Z in these ratios. */
export function shareOut(p: number, [x, y, z]: Channel): Channel {
  const total = x + y + z;
  return [(p * x) / total, (p * y) / total, (p * z) / total];
}

const ROUNDING = 1e-12;

/** For a channel whose likeliest outcome is no error; undefined when no independent faults equal it. */
function solveIndependent([x, y, z]: Channel): number[] | undefined {
  // An operator's sign flips with each of the other two faults, so 1 − 2·flip is a product of two (1 − 2q).
  const flips = [y + z, x + z, x + y];
  const even = flips.map((flip) => Math.abs(flip - 0.5) < ROUNDING);
  if (even.filter(Boolean).length >= 2) {
    const axis = Math.max(0, even.indexOf(false));
    const others = (1 - Math.sqrt(Math.max(0, 1 - 2 * flips[axis]))) / 2;
    return flips.map((_, at) => (at === axis ? 0.5 : others));
  }
  if (flips.some((flip) => flip >= 0.5)) return undefined;
  const logs = flips.map((flip) => Math.log1p(-2 * flip));
  const half = (logs[0] + logs[1] + logs[2]) / 2;
  const noise = ROUNDING * (x + y + z);
  const faults = logs.map((log) => -Math.expm1(half - log) / 2).map((q) => (Math.abs(q) <= noise ? 0 : q));
  return faults.every((q) => q >= 0) ? faults : undefined;
}

/**
 * Probabilities of independent X, Y and Z faults that together make this channel. Where there are
 * none, as for depolarizing noise above 3/4, each fault takes its own outcome's probability.
 */
export function independentFaults(channel: Channel): Channel {
  // Indexed I, X, Y, Z, so that multiplying two Paulis is the xor of their indexes.
  const outcomes = [1 - channel[0] - channel[1] - channel[2], ...channel].map((p) => Math.max(0, p));
  const likeliest = outcomes.indexOf(Math.max(...outcomes));
  const shifted: Channel = [outcomes[1 ^ likeliest], outcomes[2 ^ likeliest], outcomes[3 ^ likeliest]];
  const [x, y, z] = (solveIndependent(shifted) ?? shifted).map((q, at) => (at + 1 === likeliest ? 1 - q : q));
  return [x, y, z];
}
