import type { Point } from "@gaugekit/core";
import { rounded } from "./markup.js";

export function polyline(points: readonly Point[]): string {
  return `M${points.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join(" ")}`;
}

export function polygon(points: readonly Point[]): string {
  return `${polyline(points)}Z`;
}

export function circle([x, y]: Point, radius: number): string {
  const r = rounded(radius);
  return `M${rounded(x - r)} ${rounded(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** Corners at the given distances from the centre, evenly spaced, the first `turn` turns clockwise from the top. */
function radial([x, y]: Point, radii: readonly number[], turn: number = 0): string {
  return polygon(
    radii.map((radius, corner): Point => {
      const angle = 2 * Math.PI * (turn + corner / radii.length);
      return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
    }),
  );
}

export function square(centre: Point, radius: number): string {
  return radial(centre, Array(4).fill(1.25 * radius), 1 / 8);
}

export function diamond(centre: Point, radius: number): string {
  return radial(centre, Array(4).fill(1.3 * radius));
}

export function star(centre: Point, radius: number): string {
  return radial(
    centre,
    Array.from({ length: 10 }, (_, corner) => radius * (corner % 2 === 0 ? 1.55 : 0.72)),
  );
}

export type Marker = (centre: Point, radius: number) => string;

/** Shapes of about equal area. None points down: that would read as an upper bound. */
export const MARKERS: readonly Marker[] = [
  circle,
  square,
  (centre: Point, radius: number): string => radial(centre, Array(3).fill(1.4 * radius)),
  diamond,
  star,
  (centre: Point, radius: number): string => radial(centre, Array(3).fill(1.4 * radius), 1 / 4),
  (centre: Point, radius: number): string => radial(centre, Array(5).fill(1.15 * radius)),
  (centre: Point, radius: number): string => radial(centre, Array(3).fill(1.4 * radius), 3 / 4),
];
