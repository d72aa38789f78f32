// Alternating trees. Outer regions grow and inner ones shrink. A tree has no child pointers: the way to the root is
// `match` from an outer region and `parent` from an inner one, and paths name defects, so blossoms need no rewiring.

import { enqueue, now } from "../flood/queue";
import { alertNeighbours, scheduleNode, setMotion } from "../flood/regions";
import { isNone, none } from "../memory";
import { FROZEN, GROWING, Region, SHRINKING, TightPath } from "../records";

export function startTree(root: Region): void {
  root.tree = root;
  root.previous = root;
  root.next = root;
  root.mark = none<TightPath>();
}

export function joinTree(region: Region, member: Region): void {
  const next = member.next;
  region.tree = member.tree;
  region.mark = none<TightPath>();
  region.previous = member;
  region.next = next;
  next.previous = region;
  member.next = region;
}

export function leaveTree(region: Region): void {
  region.previous.next = region.next;
  region.next.previous = region.previous;
}

/** Whether a region has given up every node that it may. */
export function hasOnlyCore(region: Region): bool {
  return region.head === (isNone(region.blossom) ? region.defect : region.blossom.floor);
}

/** The time until a shrinking region leaves its last node or, once bare, has no radius. */
export function shrinkDelay(region: Region): u32 {
  const blossom = region.blossom;
  const offset = !isNone(blossom) && region.head === blossom.floor ? -blossom.zero : region.head.offset;
  return region.base - <i32>now + offset;
}

export function awaitShrinking(region: Region, delay: u32): void {
  region.event = enqueue(changetype<usize>(region) + 1, delay);
}

export function makeInner(region: Region, member: Region): void {
  joinTree(region, member);
  setMotion(region, SHRINKING);
  awaitShrinking(region, shrinkDelay(region));
}

export function makeOuter(region: Region, member: Region): void {
  joinTree(region, member);
  setMotion(region, GROWING);
  for (let node = region.head; !isNone(node); node = node.below) scheduleNode(node);
}

/** For a region that has stopped shrinking: growing neighbours can reach it again. */
export function alertRegionNeighbours(region: Region): void {
  for (let node = region.head; !isNone(node); node = node.below) alertNeighbours(node);
}

/** Matches an outer region along `path`, and flips the path from it to its root. */
export function augment(outer: Region, path: TightPath): void {
  let region = outer;
  let match = path;
  while (true) {
    const old = region.match;
    region.match = match;
    if (isNone(old)) return;
    const inner = old.far.outermost;
    inner.match = inner.parent;
    match = inner.parent.reversed;
    region = match.near.outermost;
  }
}

/** Freezes a tree. Returns its inner regions, chained by `previous` ahead of `others`. */
export function freezeTree(member: Region, others: Region): Region {
  let inner = others;
  let region = member;
  do {
    region.previous = inner;
    inner = select<Region>(region, inner, region.motion === SHRINKING);
    setMotion(region, FROZEN);
    region = region.next;
  } while (region !== member);
  return inner;
}
