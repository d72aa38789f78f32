/*
 * A closed hyperbolic surface is cut open and laid in the Poincaré disc, so neighbours on the two sides of the cut lie
 * far apart. The layout does not say which they are. But the tiling is regular: in the hyperbolic metric,
 *
 *     cosh d = 1 + 2|a − b|² / ((1 − |a|²)(1 − |b|²)),
 *
 * steps of one kind have about one length wherever they lie, and a step that is much longer must cross the cut.
 */
import type { Point } from "@gaugekit/core";
import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";
import { dot, minus, norm, plus, times } from "./points.js";

type Step = readonly [Point, Point];

/** A step crosses the cut when it is this many times as long as the usual one of its kind. */
const LONG_STEP = 1.7;
/** Finding pieces costs the square of the points. Past this many, they count as one piece. */
const MOST_POINTS = 400;
const STUB = 15;

/** The Poincaré disc on the page, with its centre at the origin. */
export class Disc {
  readonly radius: number;
  private readonly longestStep: number;

  /** `kinds` holds the steps between neighbours, sorted into kinds of about equal length. */
  constructor(radius: number, kinds: readonly (readonly Step[])[]) {
    this.radius = radius;
    this.longestStep = LONG_STEP * Math.max(0, ...kinds.map((steps) => this.usualLength(steps)));
  }

  /** How much smaller things are at this point than at the centre. */
  scaleAt(point: Point): number {
    return Math.max(1e-9, 1 - dot(point, point) / this.radius ** 2);
  }

  crossesCut(from: Point, to: Point): boolean {
    return this.distance([from, to]) > this.longestStep;
  }

  /** The parts into which the cut divides some points, the largest first. */
  pieces(points: readonly Point[]): (readonly Point[])[] {
    if (points.length > MOST_POINTS) return [points];
    const sets = new DisjointSets(points.length);
    for (const [at, point] of points.entries()) {
      for (let other = 0; other < at; other++) if (!this.crossesCut(point, points[other])) sets.join(at, other);
    }
    const pieces = points.map((): Point[] => []);
    for (const [at, point] of points.entries()) pieces[sets.find(at)].push(point);
    return pieces.filter(({ length }) => length > 0).sort((a, b) => b.length - a.length);
  }

  /** A short line towards the rim, turned by `angle`, that stands for a step across the cut. */
  stub(from: Point, angle: number = 0, length: number = STUB): Point[] {
    const direction = Math.atan2(from[1], from[0]) + angle;
    return [from, plus(from, times([Math.cos(direction), Math.sin(direction)], length))];
  }

  private distance([from, to]: Step): number {
    const apart = norm(minus(to, from)) / this.radius;
    return Math.acosh(1 + (2 * apart ** 2) / (this.scaleAt(from) * this.scaleAt(to)));
  }

  /** A low quantile, since on the smallest surfaces most steps cross the cut. */
  private usualLength(steps: readonly Step[]): number {
    return Float64Array.from(steps, (step) => this.distance(step)).sort()[Math.floor(steps.length / 3)] ?? 0;
  }
}
