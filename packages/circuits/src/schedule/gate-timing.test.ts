import { createRandom, PauliList } from "@gaugekit/core";
import { expect, it } from "vitest";
import { layerByLayer } from "./gate-timing.js";
import { verifyGateTiming } from "./verify-gates.js";

it("fits a layer's gates into as many steps as its busiest qubit or ancilla has gates", () => {
  const random = createRandom("gates");
  for (let trial = 0; trial < 200; trial++) {
    const supports = Array.from({ length: 10 }, () => [...new Set([0, 1, 2, 3].map(() => random.below(10)))]);
    const generators = PauliList.from(
      10,
      supports.map((support) => support.map((qubit) => [qubit, "X"])),
    );
    const loads = supports.map((_, qubit) => supports.filter((support) => support.includes(qubit)).length);
    const layers = [[...supports.keys()]];
    const gates = layerByLayer(generators, layers);
    verifyGateTiming(generators, layers, gates);
    expect(gates.period).toBe(Math.max(...loads, ...supports.map(({ length }) => length)) + 1);
  }
});
