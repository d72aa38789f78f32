// A blossom's radius may not turn negative, so an inner one that has shrunk to nothing is opened. Its parent and its match
// touch two of its children, which cut the odd cycle into an arc of even length and one of odd length.
// The first replaces the blossom in the tree, and the children inside the second pair up.

import { relabel, setMotion } from "../flood/regions";
import { isNone, none } from "../memory";
import { Blossom, FROZEN, Node, Region } from "../records";
import { alertRegionNeighbours, leaveTree, makeInner, makeOuter } from "./trees";

/** Gives each child its nodes and its own record back, frozen. */
function releaseChildren(largest: Region): void {
  const blossom = largest.blossom;
  leaveTree(largest);
  setMotion(largest, FROZEN);
  let child = blossom.firstChild;
  do {
    const region = child.region;
    child.tail.below = none<Node>();
    region.head = child.head;
    region.blossom = isNone(child.firstChild) ? none<Blossom>() : child;
    if (region !== largest) relabel(child.head, region, blossom.zero - region.base);
    child = child.next;
  } while (child !== blossom.firstChild);
}

function recordOf(region: Region): Blossom {
  return isNone(region.blossom) ? region.core : region.blossom;
}

function matchWithNext(child: Blossom): void {
  child.region.match = child.path;
  child.next.region.match = child.path.reversed;
}

/** Opens an inner blossom of no radius. The even way round its cycle stays in the tree, and the rest pairs up. */
export function expand(region: Region): void {
  const parent = region.parent;
  const match = region.match;
  const member = match.far.outermost;
  releaseChildren(region);
  const top = recordOf(parent.near.outermost);
  const bottom = recordOf(match.near.outermost);

  let downwards = true;
  for (let child = top; child !== bottom; child = child.next) downwards = !downwards;
  const start = downwards ? top : bottom;
  const end = downwards ? bottom : top;

  top.region.parent = parent;
  bottom.region.match = match;
  for (let inner = start; inner !== end; inner = inner.next.next) {
    const outer = inner.next;
    if (downwards) {
      matchWithNext(inner);
      outer.next.region.parent = outer.path.reversed;
    } else {
      inner.region.parent = inner.path;
      matchWithNext(outer);
    }
    makeInner(inner.region, member);
  }
  makeInner(end.region, member);
  for (let child = end.next; child !== start; child = child.next.next) {
    matchWithNext(child);
    alertRegionNeighbours(child.region);
    alertRegionNeighbours(child.next.region);
  }
  for (let inner = start; inner !== end; inner = inner.next.next) makeOuter(inner.next.region, member);
}
