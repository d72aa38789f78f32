// When two outer regions of one tree meet, the paths from them to their common ancestor close a cycle of odd length.
// All but one of its regions can be paired along it, whichever is left out, so the cycle goes on as one outer region: a
// blossom (Edmonds, 1965). Its children keep the radii that they had, and further growth belongs to the blossom.

import { reachOf, relabel, scheduleNode, setMotion } from "../flood/regions";
import { isNone, none, take } from "../memory";
import { Blossom, FROZEN, GROWING, Node, Region, TightPath } from "../records";
import { leaveTree } from "./trees";

/** The next outer region towards the root, or none. */
function grandparent(outer: Region): Region {
  return isNone(outer.match) ? none<Region>() : outer.match.far.outermost.parent.far.outermost;
}

/** Climbs from both ends of a path by turns, so that the cost follows the cycle and not the tree. */
function commonAncestor(path: TightPath): Region {
  let climber = path.near.outermost;
  let other = path.far.outermost;
  while (climber.mark !== path) {
    climber.mark = path;
    const above = grandparent(climber);
    if (isNone(other)) climber = above;
    else {
      climber = other;
      other = above;
    }
  }
  return climber;
}

/** The record of a region as a child of `parent`. */
function enclose(region: Region, parent: Blossom): Blossom {
  let child = region.blossom;
  if (isNone(child)) {
    child = take<Blossom>();
    child.firstChild = none<Blossom>();
    child.region = region;
    child.tail = region.defect;
    child.defectCount = 1;
    region.core = child;
  }
  child.parent = parent;
  child.head = region.head;
  return child;
}

function towardsRoot(region: Region): TightPath {
  return region.motion === GROWING ? region.match : region.parent;
}

/** Chains the cycle from the ancestor down to the near end of `path`, across it, and up again. */
function traceCycle(blossom: Blossom, ancestor: Region, path: TightPath): void {
  const first = enclose(ancestor, blossom);
  blossom.firstChild = first;

  let last = first;
  let afterPath = first;
  for (let region = path.far.outermost; region !== ancestor; region = last.path.far.outermost) {
    const child = enclose(region, blossom);
    if (last === first) afterPath = child;
    else last.next = child;
    child.path = towardsRoot(region);
    last = child;
  }
  last.next = first;

  let next = afterPath;
  let onward = path;
  for (let region = path.near.outermost; region !== ancestor; region = onward.near.outermost) {
    const child = enclose(region, blossom);
    child.next = next;
    child.path = onward;
    next = child;
    onward = towardsRoot(region).reversed;
  }
  first.next = next;
  first.path = onward;
}

function largestChild(blossom: Blossom): Blossom {
  const first = blossom.firstChild;
  let largest = first;
  blossom.defectCount = first.defectCount;
  for (let child = first.next; child !== first; child = child.next) {
    blossom.defectCount += child.defectCount;
    if (child.defectCount > largest.defectCount) largest = child;
  }
  return largest;
}

/**
 * Makes a blossom of the cycle that `path` closes in a tree. It goes on under the record of its largest child, whose
 * nodes therefore need no visit, so that deep nesting stays cheap.
 */
export function contract(path: TightPath): void {
  const ancestor = commonAncestor(path);
  const match = ancestor.match;
  const blossom = take<Blossom>();
  traceCycle(blossom, ancestor, path);
  const first = blossom.firstChild;
  const largest = largestChild(blossom).region;
  const reach = reachOf(largest);

  let child = first;
  do {
    const region = child.region;
    if (region !== largest) {
      setMotion(region, FROZEN);
      relabel(child.head, largest, region.base - reach);
      leaveTree(region);
      region.head = none<Node>();
      region.match = none<TightPath>();
    }
    child = child.next;
  } while (child !== first);
  setMotion(largest, GROWING);

  // Going round from the ancestor, inner and outer children alternate, but for the two ends of the path.
  let inner = false;
  do {
    const next = child.next;
    if (inner) for (let node = child.head; !isNone(node); node = node.below) scheduleNode(node);
    if (child.path !== path) inner = !inner;
    if (next === first) blossom.tail = child.tail;
    else child.tail.below = next.head;
    child = next;
  } while (child !== first);

  blossom.region = largest;
  blossom.zero = reach;
  blossom.floor = first.head;
  largest.blossom = blossom;
  largest.head = first.head;
  largest.match = match;
}
