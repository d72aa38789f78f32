import type { Point } from "@gaugekit/core";
import { assembleFlagMap, type FlagMap } from "../flag-map/flag-map.js";
import { between, type Geometry, type Triangle } from "../flag-map/geometry.js";
import { tabulate } from "../flag-map/orbits.js";
import { loosePolygons } from "../flag-map/polygons.js";

/** A tiling of the plane with one vertex at each point of a grid. */
export interface UnitCell {
  /** The grid's two steps in the plane. */
  readonly basis: readonly [Point, Point];
  /** Each face's corners on the grid, anticlockwise. */
  readonly faces: readonly (readonly Point[])[];
}

interface Side {
  readonly from: Point;
  readonly to: Point;
  readonly centre: Point;
}

/** The grid modulo two periods, as `width` × `height` cells. */
interface Quotient {
  readonly width: number;
  readonly height: number;
  cellAt(x: number, y: number): number;
}

function quotientBy(periods: readonly [Point, Point]): Quotient {
  // Euclid's algorithm turns the periods into (width, 0) and (shear, height).
  let [level, rising] = periods;
  while (level[1] !== 0) {
    const times = Math.trunc(rising[1] / level[1]);
    [level, rising] = [[rising[0] - times * level[0], rising[1] - times * level[1]], level];
  }
  const [width, height] = [Math.abs(level[0]), Math.abs(rising[1])];
  const shear = rising[0] * Math.sign(rising[1]);
  function cellAt(x: number, y: number): number {
    const turns = Math.floor(y / height);
    return (y - turns * height) * width + ((((x - turns * shear) % width) + width) % width);
  }
  return { width, height, cellAt };
}

function sidesOf(face: readonly Point[]): Side[] {
  const mean = (axis: number): number => face.reduce((sum, corner) => sum + corner[axis], 0) / face.length;
  return face.map((from, at) => ({ from, to: face[(at + 1) % face.length], centre: [mean(0), mean(1)] }));
}

function runsAgainst(a: Side, b: Side): boolean {
  return [0, 1].every((axis) => a.to[axis] - a.from[axis] === b.from[axis] - b.to[axis]);
}

/** The tiling modulo two periods, which are given in steps of the grid. */
export function tileTorus({ basis, faces }: UnitCell, periods: readonly [Point, Point]): FlagMap {
  const { width, height, cellAt } = quotientBy(periods);
  const sides = faces.flatMap(sidesOf);
  const opposites = sides.map((side) => sides.findIndex((other) => runsAgainst(side, other)));
  const sideCounts = tabulate(width * height * faces.length, (face) => faces[face % faces.length].length);
  const { s0, s1, s2 } = loosePolygons(sideCounts, width * height * sides.length);
  const vertexOf = new Int32Array(s0.length);
  for (let cell = 0; cell < width * height; cell++) {
    const [x, y] = [cell % width, Math.floor(cell / width)];
    sides.forEach(({ from, to }, at) => {
      const start = 2 * (cell * sides.length + at);
      const meets = sides[opposites[at]].to;
      const across = 2 * (cellAt(x + from[0] - meets[0], y + from[1] - meets[1]) * sides.length + opposites[at]);
      s2[start] = across + 1;
      s2[start + 1] = across;
      vertexOf[start] = cellAt(x + from[0], y + from[1]);
      vertexOf[start + 1] = cellAt(x + to[0], y + to[1]);
    });
  }

  const inPlane = (x: number, y: number): Point => [
    x * basis[0][0] + y * basis[1][0],
    x * basis[0][1] + y * basis[1][1],
  ];
  const geometry: Geometry = {
    periods: [inPlane(...periods[0]), inPlane(...periods[1])],
    triangle(flag: number): Triangle {
      const cell = Math.floor((flag >> 1) / sides.length);
      const { from, to, centre } = sides[(flag >> 1) % sides.length];
      const place = (point: Point): Point => inPlane((cell % width) + point[0], Math.floor(cell / width) + point[1]);
      return [place(flag & 1 ? to : from), place(between(from, to)), place(centre)];
    },
  };
  return assembleFlagMap({ s0, s1, s2, vertexOf, geometry });
}
