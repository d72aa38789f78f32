// Four 32-bit lanes at a time.

import { Slot } from "../records";

/** The first two fields of two records. */
export function leadingPairs<T>(first: T, second: T): v128 {
  return v128.load_lane<u64>(changetype<usize>(second), v128.load_zero<u64>(changetype<usize>(first)), 1);
}

/** The first members of four pairs. */
export function firsts(low: v128, high: v128): v128 {
  return v128.shuffle<i32>(low, high, 0, 2, 4, 6);
}

export function seconds(low: v128, high: v128): v128 {
  return v128.shuffle<i32>(low, high, 1, 3, 5, 7);
}

/** The unsigned minimum, in every lane. */
export function leastOf(lanes: v128): v128 {
  const halves = i32x4.min_u(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.min_u(halves, v128.shuffle<i32>(halves, halves, 1, 0, 3, 2));
}

/** The first slot whose key is `least`, given each lane's least key and the first group of four slots that had it. */
export function slotOfLeast(groups: v128, keys: v128, least: v128): Slot {
  const candidates = v128.or(i32x4.add(groups, i32x4(0, 8, 16, 24)), i32x4.ne(keys, least));
  return changetype<Slot>(i32x4.extract_lane(leastOf(candidates), 0));
}

/** Non-zero if some lane is even. */
export function anyEven(lanes: v128): i32 {
  return i32x4.bitmask(i32x4.shl(lanes, 31)) ^ 15;
}
