import { createCode } from "@gaugekit/core";
import { describe, expect, it } from "vitest";
import { baconShor, compass } from "../testing/codes.js";
import { automaticLayout } from "./automatic-layout.js";
import { minus, norm, pointsOf } from "./points.js";

function leastDistance(positions: Float64Array) {
  const points = pointsOf(positions);
  return Math.min(...points.flatMap((a, at) => points.slice(0, at).map((b) => norm(minus(a, b)))));
}

describe("the automatic layout", () => {
  it("finds a grid, upright, and the same every time", () => {
    const { positions } = automaticLayout(baconShor(6));
    expect(automaticLayout(baconShor(6)).positions).toEqual(positions);
    const points = pointsOf(positions);
    for (const link of baconShor(6).gauge.generators) {
      const [[a], [b]] = link.terms();
      const [short, long] = minus(points[a], points[b]).map(Math.abs).sort();
      expect(short).toBeLessThan(0.15);
      expect(Math.abs(long - 1.2)).toBeLessThan(0.25);
    }
  });

  it("keeps qubits apart where a closed surface folds over itself", () => {
    expect(leastDistance(automaticLayout(compass(8)).positions)).toBeGreaterThan(0.4);
  });

  it("keeps unconnected parts, idle qubits and twins apart", () => {
    const code = createCode({ n: 12, generators: ["X0*X1", "X2*X3*X4*X5*X6*X7", "Z8"] });
    expect(leastDistance(automaticLayout(code).positions)).toBeGreaterThan(0.4);
  });
});
