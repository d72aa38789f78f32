// How regions spread over the graph. Every edge that will turn tight is watched by one of its ends, whose event is
// no later than that. An event may be early: it then looks again.

import { isNone, step, take } from "../memory";
import { GROWING, Node, Region, SHRINKING, Slot, Trail } from "../records";
import { enqueue, now } from "./queue";

export const NEVER: u32 = u32.MAX_VALUE;

function slopeOf(motion: i32): i32 {
  return i32(motion === GROWING) - i32(motion === SHRINKING);
}

export function reachOf(region: Region): i32 {
  return region.base + slopeOf(region.motion) * <i32>now;
}

export function setMotion(region: Region, motion: i32): void {
  region.base = reachOf(region) - slopeOf(motion) * <i32>now;
  region.motion = motion;
}

/**
 * Twice the delay until a region that has grown `radius` past a node meets what is across `slot`, plus one unless
 * that is growing too; or NEVER. It has no branches, because they could not be predicted.
 */
export function keyOf(slot: Slot, own: Region, radius: i32, time: u32): u32 {
  const other = slot.node;
  const region = other.region;
  const motion = region.motion;
  const gap = slot.weight - radius - other.offset - region.base;
  return select<u32>(NEVER, (gap + select<i32>(gap, -(<i32>time), motion)) | motion, region === own);
}

/** Makes sure that a node is looked at within `delay`. */
export function remind(node: Node, delay: u32): void {
  const event = node.event;
  if (isNone(event) || delay < event.time - now) node.event = enqueue(changetype<usize>(node), delay);
}

/** The slot of the key that `soonestKey` returned last. */
export let soonestSlot = changetype<Slot>(0);

/** The least key round a node of a growing region. */
export function soonestKey(node: Node): u32 {
  const region = node.region;
  const time = now;
  const radius = region.base + <i32>time + node.offset;
  let soonest = NEVER;
  let common = NEVER;
  let best = node.firstSlot;
  for (let slot = best, end = node.endSlot; slot !== end; slot = step<Slot>(slot, 1)) {
    const key = keyOf(slot, region, radius, time);
    best = select<Slot>(slot, best, key < soonest);
    soonest = min(soonest, key);
    common &= key;
  }
  node.contested = ~common & 1;
  soonestSlot = best;
  return soonest;
}

/** For a node that has begun to grow. */
export function watch(node: Node): u32 {
  const key = soonestKey(node);
  if (key !== NEVER) remind(node, key >>> 1);
  return key;
}

/** Hands the watch over a frozen or empty node's edges to its growing neighbours. */
export function alertNeighbours(node: Node): void {
  const radius = node.region.base + node.offset + <i32>now;
  for (let slot = node.firstSlot, end = node.endSlot; slot !== end; slot = step<Slot>(slot, 1)) {
    const other = slot.node;
    if (other.region.motion !== GROWING) continue;
    remind(other, max(slot.weight - radius - other.offset - other.region.base, 0));
  }
  node.contested = 0;
}

/** Extends the region of `from` over the empty node across `slot`. */
export function claim(from: Node, slot: Slot): Node {
  const node = slot.node;
  const region = from.region;
  const trail = take<Trail>();
  trail.slot = slot;
  trail.previous = from.trail;
  node.region = region;
  node.offset = -(region.base + <i32>now);
  node.trail = trail;
  node.source = from.source;
  node.below = region.head;
  region.head = node;
  return node;
}

/** Hands a chain of nodes to `region`, whose reach is `shift` less than that of their last. Returns the last node. */
export function relabel(head: Node, region: Region, shift: i32): Node {
  let node = head;
  while (true) {
    node.region = region;
    node.offset += shift;
    if (isNone(node.below)) return node;
    node = node.below;
  }
}
