import { InputError, type Point } from "@gaugekit/core";
import { checkFlagLimit, describeByNumber, type FlagMap } from "../flag-map/flag-map.js";
import { colex } from "../transforms/colex.js";
import { dual } from "../transforms/dual.js";
import { tileTorus, type UnitCell } from "./torus.js";

// biome-ignore format: one face to a line
const SQUARES: UnitCell = {
  basis: [[1, 0], [0, 1]],
  faces: [[[0, 0], [1, 0], [1, 1], [0, 1]]],
};

// biome-ignore format: one face to a line
const TRIANGLES: UnitCell = {
  basis: [[1, 0], [0.5, Math.sqrt(3) / 2]],
  faces: [
    [[0, 0], [1, 0], [0, 1]],
    [[1, 0], [1, 1], [0, 1]],
  ],
};

// biome-ignore format: a matrix reads best on one line
const DIAMONDS: UnitCell = { ...SQUARES, basis: [[1, -1], [1, 1]] };

function periodsFrom(a: number, b: number): [Point, Point] {
  return [
    [a, b],
    [-b, a],
  ];
}

function checkSize(name: string, size: number, flagCount: number, parity?: "even" | "odd"): void {
  if (!Number.isSafeInteger(size) || size < 1) {
    throw new InputError(`The size of the lattice ${name} must be a whole number above 0, not ${size}.`);
  }
  if (parity && (size % 2 === 0) !== (parity === "even")) {
    const nearest = [size - 1, size + 1].filter((other) => other > 0).join(" or ");
    throw new InputError(`The lattice ${name} needs an ${parity} size, not ${size}. Try ${nearest}.`);
  }
  checkFlagLimit(flagCount, `The lattice ${name} of size ${size}`);
}

/** A named tiling is described in its own numbering, not in that of the tiling that it was made from. */
function standingAlone(lattice: FlagMap): FlagMap {
  return { ...lattice, describe: describeByNumber(lattice) };
}

/** The size × size torus of squares. */
export function square(size: number): FlagMap {
  checkSize("square", size, 8 * size ** 2);
  return tileTorus(SQUARES, periodsFrom(size, 0));
}

/** The torus of triangles with size² vertices. */
export function triangular(size: number): FlagMap {
  checkSize("triangular", size, 12 * size ** 2);
  return tileTorus(TRIANGLES, periodsFrom(size, 0));
}

/** The torus of size² hexagons. It is a 2-colex when 3 divides the size. */
export function honeycomb(size: number): FlagMap {
  checkSize("honeycomb", size, 12 * size ** 2);
  return standingAlone(dual(triangular(size)));
}

/** The torus of size² octagons and as many squares, for an even size. */
export function squareOctagon(size: number): FlagMap {
  checkSize("square-octagon", size, 24 * size ** 2, "even");
  return standingAlone(colex(tileTorus(DIAMONDS, periodsFrom(size / 2, size / 2))));
}

/** Construction 1 of the triangular torus, with 12 size² vertices. */
export function squareHexagonDodecagon(size: number): FlagMap {
  checkSize("square-hexagon-dodecagon", size, 72 * size ** 2);
  return standingAlone(colex(triangular(size)));
}

/** The square grid on a tilted torus with (size² + 1)/2 vertices, for an odd size. */
export function tiltedSquare(size: number): FlagMap {
  checkSize("tilted-square", size, 4 * (size ** 2 + 1), "odd");
  return tileTorus(SQUARES, periodsFrom((size + 1) / 2, (size - 1) / 2));
}
