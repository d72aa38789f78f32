// When two outer regions of one tree meet, the paths from them to their common ancestor close a cycle of odd length.
// All but one of its regions can be paired along it, whichever is left out, so the cycle goes on as one outer region: a
// blossom (Edmonds, 1965). Its children keep the radii that they had, and further growth belongs to the blossom.

import { reachOf, relabel, setMotion, watch } from "../flood/regions";
import { isNone, none, take } from "../memory";
import { Blossom, FROZEN, GROWING, Link, Node, Region } from "../records";
import { leaveTree } from "./trees";

/** The next outer region towards the root, or none. */
function grandparent(outer: Region): Region {
  return isNone(outer.match) ? none<Region>() : outer.match.far.outermost.parent.far.outermost;
}

/** Climbs from both ends of a link by turns, so that the cost follows the cycle and not the tree. */
function commonAncestor(link: Link): Region {
  let climber = link.near.outermost;
  let other = link.far.outermost;
  while (climber.mark !== link) {
    climber.mark = link;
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

function towardsRoot(region: Region): Link {
  return region.motion === GROWING ? region.match : region.parent;
}

/** Chains the cycle from the ancestor down to the near end of `link`, across it, and up again. */
function traceCycle(blossom: Blossom, ancestor: Region, link: Link): void {
  const first = enclose(ancestor, blossom);
  blossom.firstChild = first;

  let last = first;
  let afterLink = first;
  for (let region = link.far.outermost; region !== ancestor; region = last.link.far.outermost) {
    const child = enclose(region, blossom);
    if (last === first) afterLink = child;
    else last.next = child;
    child.link = towardsRoot(region);
    last = child;
  }
  last.next = first;

  let next = afterLink;
  let onward = link;
  for (let region = link.near.outermost; region !== ancestor; region = onward.near.outermost) {
    const child = enclose(region, blossom);
    child.next = next;
    child.link = onward;
    next = child;
    onward = towardsRoot(region).reversed;
  }
  first.next = next;
  first.link = onward;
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
 * Makes a blossom of the cycle that `link` closes in a tree. It goes on under the record of its largest child, whose
 * nodes therefore need no visit, so that deep nesting stays cheap.
 */
export function contract(link: Link): void {
  const ancestor = commonAncestor(link);
  const match = ancestor.match;
  const blossom = take<Blossom>();
  traceCycle(blossom, ancestor, link);
  const first = blossom.firstChild;
  const heir = largestChild(blossom).region;
  const reach = reachOf(heir);

  let child = first;
  do {
    const region = child.region;
    if (region !== heir) {
      setMotion(region, FROZEN);
      relabel(child.head, heir, region.base - reach);
      leaveTree(region);
      region.head = none<Node>();
      region.match = none<Link>();
    }
    child = child.next;
  } while (child !== first);
  setMotion(heir, GROWING);

  // Going round from the ancestor, inner and outer children alternate, but for the two ends of the link.
  let inner = false;
  do {
    const next = child.next;
    if (inner) for (let node = child.head; !isNone(node); node = node.below) watch(node);
    if (child.link !== link) inner = !inner;
    if (next === first) blossom.tail = child.tail;
    else child.tail.below = next.head;
    child = next;
  } while (child !== first);

  blossom.region = heir;
  blossom.zero = reach;
  blossom.floor = first.head;
  heir.blossom = blossom;
  heir.head = first.head;
  heir.match = match;
}
