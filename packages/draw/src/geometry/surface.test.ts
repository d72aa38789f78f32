import type { Point } from "@gaugekit/core";
import { polygonArea, polygonContains } from "d3-polygon";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { gather } from "./cluster.js";
import { cross, minus, norm, plus, times } from "./points.js";
import { createTorus } from "./surface.js";

const coordinate = fc.integer({ min: -400, max: 400 }).map((value) => value / 100);
const point = fc.tuple(coordinate, coordinate);
const periods = fc.tuple(point, point).filter(([a, b]) => Math.abs(cross(a, b)) > 2);
const SEEDED = { seed: 1, numRuns: 100 };

describe("a torus", () => {
  it("finds the shortest step, however skew its periods", () => {
    const check = ([a, b]: [Point, Point], to: Point) => {
      let least = Infinity;
      for (let i = -25; i <= 25; i++) {
        for (let j = -25; j <= 25; j++) least = Math.min(least, norm(plus(to, plus(times(a, i), times(b, j)))));
      }
      expect(norm(createTorus([a, b]).steps([0, 0], to)[0])).toBeCloseTo(least, 4);
    };
    fc.assert(fc.property(periods, point, check), SEEDED);
  });

  it("wraps by whole periods into a cell of the right area", () => {
    const check = ([a, b]: [Point, Point], given: Point) => {
      const torus = createTorus([a, b], [given]);
      const cell = torus.cell as [number, number][];
      const wrapped = torus.wrap(given) as [number, number];
      expect(Math.abs(polygonArea(cell))).toBeCloseTo(Math.abs(cross(a, b)));
      expect(polygonContains(cell, wrapped)).toBe(true);
      const turns = [a, b].map((period) => cross(minus(wrapped, given), period) / cross(a, b));
      for (const turn of turns) expect(turn).toBeCloseTo(Math.round(turn));
    };
    fc.assert(fc.property(periods, point, check), SEEDED);
  });
});

describe("a cluster", () => {
  const torus = createTorus([
    [10, 0],
    [0, 10],
  ]);

  it("holds together across the seam, even when it is wider than half the torus", () => {
    const { centre, loop } = gather(
      torus,
      [7, 8, 9, 0, 1, 2, 3].map((x): Point => [x, 4]),
    );
    expect(centre).toEqual([10, 4]);
    expect(loop).toBeUndefined();
  });

  it("takes a face for a face, though it comes within a step of its own image", () => {
    const narrow = createTorus([
      [3, 0],
      [0, 9],
    ]);
    const hexagon = [3, 0, 1, 2, 4, 5].map(
      (corner): Point => [Math.cos((corner * Math.PI) / 3), Math.sin((corner * Math.PI) / 3)],
    );
    const { centre, loop } = gather(narrow, hexagon.map(narrow.wrap));
    expect(norm(narrow.steps(centre, [0, 0])[0])).toBeCloseTo(0);
    expect(loop).toBeUndefined();
  });

  it("knows when it goes round the torus", () => {
    const { loop } = gather(
      torus,
      [0, 2, 4, 6, 8].map((x): Point => [x, 4]),
    );
    expect(loop?.map(([from, to]) => norm(minus(to, from)))).toEqual([2, 2, 2, 2, 2]);
  });
});
