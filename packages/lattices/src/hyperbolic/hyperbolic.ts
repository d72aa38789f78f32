/*
 * Closed hyperbolic {r,s} tilings: s faces of r sides meet at each vertex. A dart is an edge with a direction. Let t
 * reverse a dart and v turn it about its vertex. Then t² = vˢ = (tv)ʳ = 1, and further relators, one for each closed
 * walk, make the group finite. Its elements are the darts (Breuckmann and Terhal, arXiv:1506.04029).
 */
import { InputError, type OptionsSchema } from "@gaugekit/core";
import { assembleFlagMap, checkFlagLimit, describeByNumber, type FlagMap } from "../flag-map/flag-map.js";
import { tabulate } from "../flag-map/orbits.js";
import { dual } from "../transforms/dual.js";
import { enumerateGroup } from "./coset-enumeration.js";
import { KNOWN_TILINGS } from "./known-tilings.js";
import { poincareDisc } from "./poincare-disc.js";
import { subdivide } from "./subdivide.js";

export type HyperbolicOptions = { readonly sides: number; readonly degree: number; readonly subdivide: number };

export const hyperbolicOptionsSchema: OptionsSchema = {
  type: "object",
  properties: {
    sides: { description: "the number of sides of each face", type: "integer", minimum: 3, default: 8 },
    degree: { description: "the number of faces at each vertex", type: "integer", minimum: 3, default: 4 },
    subdivide: {
      description: "L, to multiply the qubits by L² and the distance by about L",
      type: "integer",
      minimum: 1,
      default: 1,
    },
  },
};

const [REVERSE, TURN, TURN_BACK] = [0, 1, 2];
/** Enough for every known tiling. */
const MAX_COSETS = 40_000;

/** The word of a walk such as `132^2`. Turning the shorter way keeps it short. */
function relatorOf(walk: string, degree: number): number[] {
  const [turns, power = 1] = walk.split("^");
  return Array.from(turns.repeat(Number(power)), Number).flatMap((turn) => [
    REVERSE,
    ...(2 * turn > degree ? Array(degree - turn).fill(TURN_BACK) : Array(turn).fill(TURN)),
  ]);
}

/** Dart x has flag 2x on its right and flag 2x + 1 on its left. */
function closedTiling(sides: number, degree: number, walks: string): FlagMap {
  const closed = [`1^${sides}`, ...walks.split(" ")].map((walk) => relatorOf(walk, degree));
  const relators = [Array(degree).fill(TURN), ...closed];
  const group = enumerateGroup({ inverseOf: [REVERSE, TURN_BACK, TURN], relators }, MAX_COSETS) as Int32Array[];
  const flagCount = 2 * group[REVERSE].length;
  const otherSideOf = (generator: number, flag: number): number => 2 * group[generator][flag >> 1] + 1 - (flag & 1);
  return assembleFlagMap({
    s0: tabulate(flagCount, (flag) => otherSideOf(REVERSE, flag)),
    s1: tabulate(flagCount, (flag) => otherSideOf(flag & 1 ? TURN : TURN_BACK, flag)),
    s2: tabulate(flagCount, (flag) => flag ^ 1),
  });
}

function walksOf(sides: number, degree: number, size: number): string {
  const symbol = `{${sides},${degree}}`;
  const sizes = KNOWN_TILINGS[`${Math.max(sides, degree)},${Math.min(sides, degree)}`];
  if (!sizes) {
    const problem =
      (sides - 2) * (degree - 2) > 4
        ? `No closed ${symbol} tiling is built in`
        : `The tiling ${symbol} is not hyperbolic, which needs 1/sides + 1/degree < 1/2`;
    const known = Object.keys(KNOWN_TILINGS).map((key) => `{${key}}`);
    throw new InputError(`${problem}. Choose {sides,degree} from ${known.join(", ")} or their duals.`);
  }
  if (size > sizes.length) {
    throw new InputError(
      `The closed ${symbol} tilings have the sizes 1 to ${sizes.length}, not ${size}. Subdivide one for a larger code.`,
    );
  }
  return sizes[size - 1];
}

/** Of a tiling and its dual, one has triangles or squares. That one is laid out and subdivided. */
export function hyperbolic(size: number, { sides, degree, subdivide: cuts }: HyperbolicOptions): FlagMap {
  const [few, many] = [Math.min(sides, degree), Math.max(sides, degree)];
  const coarse = dual(closedTiling(many, few, walksOf(sides, degree, size)));
  checkFlagLimit(
    coarse.flagCount * cuts ** 2,
    `The {${sides},${degree}} tiling of size ${size}, subdivided by ${cuts},`,
  );
  const placed = { ...coarse, geometry: poincareDisc(coarse, few, many) };
  const fine = cuts === 1 ? placed : subdivide(placed, cuts);
  const lattice = sides === few ? fine : dual(fine);
  return { ...lattice, describe: describeByNumber(lattice) };
}
