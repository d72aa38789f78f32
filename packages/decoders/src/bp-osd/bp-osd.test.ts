import { Bits, CORE_RANGE, createCode, createKit, createRandom, createShot, Pauli } from "@gaugekit/core";
import { bitFlip, depolarizing, erasure, pauliChannel } from "@gaugekit/noise";
import { describe, expect, it } from "vitest";
import { bpOsd } from "./bp-osd.js";

const kit = createKit([{ id: "test", core: CORE_RANGE, decoders: [bpOsd] }]);
const compile = (code, noise, options = {}) => kit.decoder("bp-osd", code, noise, { "bp-osd": options });
const stabilizerCode = (n, generators) => createCode({ n, generators, stabilizers: generators });
const range = (length) => Array.from({ length }, (_, at) => at);

const fiveQubit = stabilizerCode(5, ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ", "ZZXIX"]);
const steane = stabilizerCode(7, ["IIIXXXX", "IXXIIXX", "XIXIXIX", "IIIZZZZ", "IZZIIZZ", "ZIZIZIZ"]);
const baconShor = createCode({
  n: 9,
  generators: [...range(6).map((q) => `X${q}*X${q + 3}`), ...[0, 1, 3, 4, 6, 7].map((q) => `Z${q}*Z${q + 1}`)],
});
const SMALL = [
  ["five-qubit", fiveQubit],
  ["Steane", steane],
  ["Bacon-Shor", baconShor],
];

function toricCode(size) {
  const edge = (x, y, way) => 2 * (((x + size) % size) * size + ((y + size) % size)) + way;
  const checks = range(size * size).flatMap((cell) => {
    const [x, y] = [Math.floor(cell / size), cell % size];
    return [
      [edge(x, y, 0), edge(x, y, 1), edge(x - 1, y, 0), edge(x, y - 1, 1)].map((qubit) => [qubit, "X"]),
      [edge(x, y, 0), edge(x, y, 1), edge(x, y + 1, 0), edge(x + 1, y, 1)].map((qubit) => [qubit, "Z"]),
    ];
  });
  return stabilizerCode(2 * size * size, checks);
}

/** For each syndrome, the probability of each logical class, summed qubit by qubit from the channel itself. */
function classProbabilities(code, [x, y, z]) {
  let states = new Map([["I", { error: new Pauli(code.n), probability: 1 }]]);
  for (let qubit = 0; qubit < code.n; qubit++) {
    const next = new Map();
    for (const state of states.values()) {
      for (const [letter, chance] of Object.entries({ I: 1 - x - y - z, X: x, Y: y, Z: z })) {
        const error = state.error.times(Pauli.parse(`${letter}${qubit}`, code.n));
        const key = `${code.syndrome(error)} ${code.observables(error)}`;
        next.set(key, { error, probability: (next.get(key)?.probability ?? 0) + state.probability * chance });
      }
    }
    states = next;
  }
  const table = new Map();
  for (const [key, { probability }] of states) {
    const [syndrome, observables] = key.split(" ");
    table.set(syndrome, { ...table.get(syndrome), [observables]: probability });
  }
  return table;
}

/** The exact failure rates of a decoder and of maximum likelihood. */
function failureRates(code, p, ratios, options) {
  const decoder = compile(code, pauliChannel(p, { ratios }), options);
  const total = ratios[0] + ratios[1] + ratios[2];
  const channel = ratios.map((ratio) => (p * ratio) / total);
  const rates = { decoder: 1, best: 1 };
  for (const [syndrome, classes] of classProbabilities(code, channel)) {
    rates.decoder -= classes[code.observables(decoder.decode(Bits.parse(syndrome))).toString()];
    rates.best -= Math.max(...Object.values(classes));
  }
  return rates;
}

function forShots(decoder, shots, visit) {
  const shot = createShot(decoder.noisyCode);
  const random = createRandom("shots");
  for (let at = 0; at < shots; at++) {
    decoder.noisyCode.sample(random, shot);
    visit(shot);
  }
}

describe.each(SMALL)("bp-osd on the %s code", (_, code) => {
  it.each([
    [0.1, [1, 1, 1]],
    [0.2, [1, 2, 9]],
    [0.6, [1, 1, 1]],
    [0.9, [1, 0, 0]],
  ])("is maximum likelihood when a huge order is clamped, at p = %f in the ratios %j", (p, ratios) => {
    const { decoder, best } = failureRates(code, p, ratios, { order: 1e15 });
    expect(decoder).toBeCloseTo(best, 9);
  });

  it("is near maximum likelihood with its defaults", () => {
    const { decoder, best } = failureRates(code, 0.05, [1, 1, 1]);
    expect(decoder).toBeLessThan(1.05 * best);
  });

  it("corrects each single-qubit error with one on a single qubit", () => {
    const decoder = compile(code, depolarizing(0.01));
    for (const term of range(code.n).flatMap((qubit) => [..."XYZ"].map((letter) => letter + qubit))) {
      const error = Pauli.parse(term, code.n);
      const correction = decoder.decode(code.syndrome(error));
      expect(code.gauge.contains(correction.times(error))).toBe(true);
      expect(correction.weight()).toBe(1);
    }
  });
});

describe("bp-osd", () => {
  it("fails less on a larger code, and predicts what it corrects", () => {
    const failures = [4, 10].map((size) => {
      const code = toricCode(size);
      const decoder = compile(code, depolarizing(0.08));
      let count = 0;
      forShots(decoder, 300, ({ detectors, observables }) => {
        const predicted = decoder.predict(detectors);
        expect(code.observables(decoder.decode(detectors)).equals(predicted)).toBe(true);
        if (!predicted.equals(observables)) count++;
      });
      return count;
    });
    expect(failures[1]).toBeLessThan(failures[0] / 2);
  });

  it.each([0, 10])("at order %i corrects erasures on the erased qubits alone, shot by shot", (order) => {
    const decoder = compile(toricCode(9), erasure(0.35), { order });
    forShots(decoder, 100, ({ detectors, erasures }) => {
      const terms = decoder.decode(detectors, erasures).terms();
      expect(terms.filter(([qubit]) => !erasures.get(qubit))).toEqual([]);
    });
  });

  it("uses a fault of probability zero only where it must", () => {
    const code = toricCode(4);
    const decoder = compile(code, bitFlip(0.2));
    forShots(decoder, 50, ({ detectors }) => expect(decoder.decode(detectors).toString()).not.toMatch(/[YZ]/));
    expect(decoder.decode(code.syndrome(Pauli.parse("Z5", code.n))).toString()).toBe("Z5");
    const noiseless = compile(code, depolarizing(0));
    expect(noiseless.decode(code.syndrome(Pauli.parse("Y5", code.n))).toString()).toBe("Y5");
  });

  it("does not stop at a heavy answer that belief propagation settles on", () => {
    const faces =
      "X1*X2*X5*X6 X3*X4*X7*X8 X0*X1*X5*X9 X2*X3*X6*X7*X10*X11 X5*X6*X9*X10*X12*X13 X7*X8*X11*X14 X10*X11*X13*X14*X15*X16 X12*X13*X15*X17 X15*X16*X17*X18".split(
        " ",
      );
    const code = stabilizerCode(19, [...faces, ...faces.map((face) => face.replaceAll("X", "Z"))]);
    expect(`${compile(code, depolarizing(0.01)).decode(Bits.parse("101010110101010110"))}`).toBe("Y1*Y13");
  });

  it("expects the faults that are certain", () => {
    const decoder = compile(steane, bitFlip(1));
    expect(decoder.decode(new Bits(6)).toString()).toBe("X0*X1*X2*X3*X4*X5*X6");
  });

  it("gives a correction with any order and any number of sweeps", () => {
    const code = toricCode(8);
    for (const options of [{ order: 0, iterations: 0 }, { order: 1 }, { order: 1e9, iterations: 1 }]) {
      const decoder = compile(code, depolarizing(0.15), options);
      forShots(decoder, 5, ({ detectors }) => expect(code.syndrome(decoder.decode(detectors))).toEqual(detectors));
    }
  });

  it("refuses an impossible syndrome and bad options", () => {
    const decoder = compile(fiveQubit, depolarizing(0.1));
    const refusal = expect.objectContaining({ code: "no-solution" });
    expect(() => decoder.decode(Bits.parse("10000"))).toThrow(refusal);
    expect(() => decoder.predict(Bits.parse("10000"))).toThrow(refusal);
    expect(() => compile(steane, depolarizing(0.1), { order: -1 })).toThrow(/order must be >= 0/);
  });
});
