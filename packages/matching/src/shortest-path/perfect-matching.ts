import blossom from "edmonds-blossom-fixed";

export type Pair = [first: number, second: number, distance: number];

/** The library is exact on whole numbers, and doubles hold its sums of numbers of this size. */
const LONGEST = 2 ** 40;

/** The mate of each vertex in a lightest perfect matching, or undefined where there is none. */
export function lightestPerfectMatching(vertexCount: number, pairs: readonly Pair[]): number[] | undefined {
  const longest = pairs.reduce((most, [, , distance]) => Math.max(most, distance), 0) || 1;
  const gains = pairs.map(([first, second, distance]): Pair => {
    return [first, second, 2 * (LONGEST + 1 - Math.round((distance / longest) * LONGEST))];
  });
  const mates = blossom(gains, true);
  return mates.length === vertexCount && !mates.includes(-1) ? mates : undefined;
}
