// How regions spread over the graph. Every edge that will turn tight is watched by one of its ends, whose event is
// no later than that. An event may be early: it then looks again.

import { isNone, step, take } from "../memory";
import { GROWING, Node, Region, SHRINKING, Slot, Trail } from "../records";
import { NEVER, soonestKey } from "./keys";
import { enqueue, now } from "./queue";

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

/** Makes sure that a node is looked at within `delay`. */
export function scheduleWithin(node: Node, delay: u32): void {
  const event = node.event;
  if (isNone(event) || delay < event.time - now) node.event = enqueue(changetype<usize>(node), delay);
}

/** For a node that has begun to grow. */
export function scheduleNode(node: Node): u32 {
  const key = soonestKey(node);
  if (key !== NEVER) scheduleWithin(node, key >>> 1);
  return key;
}

/** Hands the watch over a frozen or empty node's edges to its growing neighbours. */
export function alertNeighbours(node: Node): void {
  const radius = node.region.base + node.offset + <i32>now;
  for (let slot = node.firstSlot, end = node.endSlot; slot !== end; slot = step<Slot>(slot, 1)) {
    const other = slot.node;
    if (other.region.motion !== GROWING) continue;
    scheduleWithin(other, max(slot.weight - radius - other.offset - other.region.base, 0));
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
