import type { Point } from "@gaugekit/core";
import { assembleFlagMap, type FlagMap } from "../flag-map/flag-map.js";
import { between, type Geometry, type Triangle } from "../flag-map/geometry.js";
import { firstMembers, tabulate, walkOrbit } from "../flag-map/orbits.js";
import { loosePolygons } from "../flag-map/polygons.js";

/** A flag of the grid that fills one face: it lies at `from`, on the side that leads to `to`. */
interface GridFlag {
  readonly from: Point;
  readonly to: Point;
  readonly centre: Point;
}

/** The small triangles or squares of one face, with their flags in the order of `loosePolygons`. */
function gridFlags(sides: number, cuts: number): GridFlag[] {
  const polygons: Point[][] = [];
  for (let y = 0; y < cuts; y++) {
    for (let x = 0; x < (sides === 4 ? cuts : cuts - y); x++) {
      // biome-ignore format: the corners of one cell
      const [a, b, c, d]: Point[] = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
      polygons.push(sides === 4 ? [a, b, c, d] : [a, b, d]);
      if (sides === 3 && x + y < cuts - 1) polygons.push([b, c, d]);
    }
  }
  return polygons.flatMap((corners) => {
    const mean = (axis: number): number => corners.reduce((sum, corner) => sum + corner[axis], 0) / sides;
    const centre: Point = [mean(0), mean(1)];
    return corners.flatMap((from, at) => {
      const to = corners[(at + 1) % sides];
      return [
        { from, to, centre },
        { from: to, to: from, centre },
      ];
    });
  });
}

/** For each flag round the old face, in order: the grid's flags along its edge, from its vertex on. */
function borderFlags(sides: number, cuts: number, flagsAlong: (from: Point, to: Point) => number[]): number[][] {
  // biome-ignore format: the corners of the face
  const corners: Point[] = sides === 4 ? [[0, 0], [1, 0], [1, 1], [0, 1]] : [[0, 0], [1, 0], [0, 1]];
  function run(start: Point, end: Point): number[] {
    const pointAt = (step: number): Point => [
      (cuts - step) * start[0] + step * end[0],
      (cuts - step) * start[1] + step * end[1],
    ];
    return Array.from({ length: cuts }, (_, step) => flagsAlong(pointAt(step), pointAt(step + 1))[0]);
  }
  return corners.flatMap((corner, at) => [
    run(corner, corners[(at + 1) % sides]),
    run(corners[(at + 1) % sides], corner),
  ]);
}

function gridGeometry(
  geometry: Geometry,
  faces: readonly number[][],
  grid: readonly GridFlag[],
  cuts: number,
): Geometry {
  return {
    ...geometry,
    triangle(flag: number): Triangle {
      const cornerFlags = faces[Math.floor(flag / grid.length)].filter((_, at) => at % 2 === 0);
      const [a, b, c, d] = cornerFlags.map((corner) => geometry.triangle(corner)[0]);
      const place = ([x, y]: Point): Point =>
        d
          ? between(between(a, b, x / cuts), between(d, c, x / cuts), y / cuts)
          : between(between(a, b, (2 * x) / cuts), between(a, c, (2 * y) / cuts));
      const { from, to, centre } = grid[flag % grid.length];
      return [place(from), place(between(from, to)), place(centre)];
    },
  };
}

/** Cuts each face of a tiling by triangles, or by squares, into cuts² smaller ones. */
export function subdivide(old: FlagMap, cuts: number): FlagMap {
  const faces = Array.from(firstMembers(old.faceOf), (flag) => walkOrbit(flag, old.s0, old.s1));
  const sides = faces[0].length / 2;
  const grid = gridFlags(sides, cuts);
  const along = new Map<string, number[]>();
  for (const [flag, { from, to }] of grid.entries())
    along.set(`${from} ${to}`, [...(along.get(`${from} ${to}`) ?? []), flag]);
  const borders = borderFlags(sides, cuts, (from, to) => along.get(`${from} ${to}`) as number[]);
  const inside = [...along.values()].filter((flags) => flags.length === 2);

  const faceCount = faces.length * cuts ** 2;
  const { s0, s1, s2 } = loosePolygons(
    tabulate(faceCount, () => sides),
    sides * faceCount,
  );
  for (const [face, oldFlags] of faces.entries()) {
    const first = face * grid.length;
    for (const [one, other] of inside) {
      s2[first + one] = first + other;
      s2[first + other] = first + one;
    }
    for (const [at, oldFlag] of oldFlags.entries()) {
      const neighbour = old.faceOf[old.s2[oldFlag]];
      const across = borders[faces[neighbour].indexOf(old.s2[oldFlag])];
      for (const [step, flag] of borders[at].entries()) s2[first + flag] = neighbour * grid.length + across[step];
    }
  }
  return assembleFlagMap({ s0, s1, s2, geometry: old.geometry && gridGeometry(old.geometry, faces, grid, cuts) });
}
