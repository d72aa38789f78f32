// The key of a slot at a growing node is twice the delay until its edge turns tight, plus one unless the far end is
// growing too. It is NEVER where the far end is shrinking, or in the same region. Keys are found without branches,
// which could not be predicted.

import { step } from "../memory";
import { LANES, Node, Region, Slot } from "../records";
import { anyEven, firsts, leadingPairs, leastOf, seconds, slotOfLeast } from "./lanes";
import { now } from "./queue";

export const NEVER: u32 = u32.MAX_VALUE;

function radiusAt(node: Node): i32 {
  return node.region.base + <i32>now + node.offset;
}

export function keyOf(node: Node, slot: Slot): u32 {
  const other = slot.node;
  const region = other.region;
  const gap = slot.weight - radiusAt(node) - other.offset - region.base;
  // Only union-find lets an edge become overdue.
  const twiceDelay = max(gap + select<i32>(gap, -(<i32>now), region.motion), 0);
  return select<u32>(NEVER, twiceDelay | region.motion, region === node.region);
}

/** `keyOf` for four slots. WebAssembly has no gather, but two neighbouring fields load as one. */
function keysOf(slots: Slot, own: v128, radius: v128, time: v128): v128 {
  const a = slots.node;
  const b = step<Slot>(slots, 1).node;
  const c = step<Slot>(slots, 2).node;
  const d = step<Slot>(slots, 3).node;
  const weights = seconds(v128.load(changetype<usize>(slots)), v128.load(changetype<usize>(slots), 16));
  const nodesLow = leadingPairs<Node>(a, b);
  const nodesHigh = leadingPairs<Node>(c, d);
  const regionsLow = leadingPairs<Region>(a.region, b.region);
  const regionsHigh = leadingPairs<Region>(c.region, d.region);
  const motions = seconds(regionsLow, regionsHigh);
  const reaches = i32x4.add(seconds(nodesLow, nodesHigh), firsts(regionsLow, regionsHigh));
  const gaps = i32x4.sub(i32x4.sub(weights, radius), reaches);
  const frozen = i32x4.neg(motions);
  const twiceDelays = i32x4.add(i32x4.sub(gaps, time), v128.and(frozen, i32x4.add(gaps, time)));
  const flags = v128.or(motions, i32x4.eq(firsts(nodesLow, nodesHigh), own));
  return v128.or(i32x4.max_s(twiceDelays, i32x4.splat(0)), flags);
}

/** The slot of the key that `soonestKey` returned last. */
export let soonestSlot = changetype<Slot>(0);

/** The least key round a node of a growing region. */
export function soonestKey(node: Node): u32 {
  const own = i32x4.splat(changetype<i32>(node.region));
  const radius = i32x4.splat(radiusAt(node));
  const time = i32x4.splat(now);
  const end = node.endSlot;
  let slots = node.firstSlot;
  let soonest = i32x4.splat(NEVER);
  let common = soonest;
  let groups = soonest;
  do {
    const keys = keysOf(slots, own, radius, time);
    const lower = i32x4.min_u(soonest, keys);
    groups = v128.bitselect(groups, i32x4.splat(changetype<i32>(slots)), i32x4.eq(lower, soonest));
    soonest = lower;
    common = v128.and(common, keys);
    slots = step<Slot>(slots, LANES);
  } while (slots !== end);
  node.contested = anyEven(common);
  const least = leastOf(soonest);
  soonestSlot = slotOfLeast(groups, soonest, least);
  return i32x4.extract_lane(least, 0);
}

/** After `nextKey`: bit i is set if slot i, or one a multiple of 32 further on, is due. */
export let dueMask = 0;

/** The least key round a node of a growing region that is not due yet. */
export function nextKey(node: Node): u32 {
  const own = i32x4.splat(changetype<i32>(node.region));
  const radius = i32x4.splat(radiusAt(node));
  const time = i32x4.splat(now);
  const end = node.endSlot;
  let slots = node.firstSlot;
  let soonest = i32x4.splat(NEVER);
  let common = soonest;
  let mask = 0;
  let shift = 0;
  do {
    const keys = keysOf(slots, own, radius, time);
    const due = i32x4.eq(i32x4.shr_u(keys, 1), i32x4.splat(0));
    mask |= i32x4.bitmask(due) << shift;
    soonest = i32x4.min_u(soonest, v128.or(keys, due));
    common = v128.and(common, keys);
    slots = step<Slot>(slots, LANES);
    shift += LANES;
  } while (slots !== end);
  node.contested = anyEven(common);
  dueMask = mask;
  return i32x4.extract_lane(leastOf(soonest), 0);
}
