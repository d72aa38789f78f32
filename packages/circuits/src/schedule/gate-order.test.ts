import { createCode, createRandom } from "@gaugekit/core";
import { findFaultDistance } from "@gaugekit/distance";
import { describe, expect, it } from "vitest";
import { circuitNoise } from "../noise/models.js";
import { rotatedSurface, steaneCode } from "../testing/codes.js";
import { graphDistance } from "../testing/graph-distance.js";
import { simulate } from "../testing/stabilizer-simulation.js";
import { supportOf } from "./generator-graph.js";

const underNoise = (code, p = 0.001) => circuitNoise(p, { rounds: 2 }).apply(code);
const ALL_SIX = [[0, 1, 2, 3, 4, 5]];

describe("the Steane code's six checks in one layer", () => {
  it.each([false, true])("get a valid order (derive: %s)", (derive) => {
    const { circuit } = underNoise(steaneCode({ layers: ALL_SIX, derive }), 0);
    for (let seed = 0; seed < 5; seed++) expect(simulate(circuit, createRandom(seed))).not.toContain(true);
  });

  it("are refused with gates that cross an odd number of times", () => {
    // Each X ancilla comes first, except that generator 0 meets qubit 3 last of all.
    const stepOf = ([, generator], qubit) => (generator === 0 && qubit === 3 ? 50 : 7 * generator + qubit);
    const code = steaneCode({ layers: ALL_SIX, gates: { period: 60, stepOf } });
    expect(() => underNoise(code)).toThrow(/in layer 0 the ancillas of generators 0 and 3 would give random outcomes/);
  });
});

describe("hook errors", () => {
  it.each([
    [3, false],
    [5, false],
    [7, false],
    [5, true],
  ])("keep the distance %i of a rotated surface code (XZZX: %s)", (size, xzzx) => {
    const noisyCode = underNoise(rotatedSurface(size, xzzx));
    expect([0, 1].map((observable) => graphDistance(noisyCode.faults(), observable))).toEqual([size, size]);
    expect(findFaultDistance(noisyCode.faults(), { stepLimit: 1e7 }).upper).toBe(size);
    expect(noisyCode.warnings()).toEqual([]);
  });

  it("follow the code's own order, with a warning where it loses distance", () => {
    const code = rotatedSurface(5);
    const gateOrder = Array.from(code.gauge.generators, (_, at) => supportOf(code.gauge.generators, at));
    const noisyCode = underNoise({ ...code, gateOrder });
    expect(Math.min(...[0, 1].map((observable) => graphDistance(noisyCode.faults(), observable)))).toBe(3);
    expect(noisyCode.warnings()).toEqual([expect.stringMatching(/3 faults flip a logical.*distance is 5/)]);
  });

  it("get a warning where no order helps", () => {
    expect(underNoise(steaneCode()).warnings()).toEqual([expect.stringMatching(/2 faults flip.*distance is 3/)]);
  });

  it.each([
    [[[0, 1]], /one list of qubits for each of its 2 generators/],
    [
      [
        [0, 1],
        [1, 1],
      ],
      /gateOrder of generator 1 must list its qubits 1, 2 once each/,
    ],
  ])("cannot have the order %j", (gateOrder, message) => {
    expect(() => underNoise(createCode({ n: 3, generators: ["ZZI", "IZZ"], gateOrder }))).toThrow(message);
  });
});
