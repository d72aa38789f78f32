// A tight path joins two defects, and weighs as much as the radii that cover it. It is stored as the edge on which two
// regions met and the trails by which each had come there, so that reading the edges of a solution needs no search.

import { Graph } from "../graph/graph";
import { ensureRoom, isNone, none, take } from "../memory";
import { Node, Slot, TightPath, Trail } from "../records";
import { useSlot } from "./solution";

/** The path from the source of `node`, over `slot`, to the source of the node across it. */
export function pathAcross(node: Node, slot: Slot): TightPath {
  const path = take<TightPath>();
  path.near = node.source;
  path.second = slot.node.source;
  path.slot = slot;
  path.firstHalf = changetype<usize>(node.trail);
  path.secondHalf = changetype<usize>(slot.node.trail);
  return path;
}

/** The path between the far ends of two paths that start at one defect. */
export function joinPaths(first: TightPath, second: TightPath): TightPath {
  const path = take<TightPath>();
  path.near = first.far;
  path.second = second.far;
  path.slot = none<Slot>();
  path.firstHalf = changetype<usize>(first.forward);
  path.secondHalf = changetype<usize>(second.forward);
  return path;
}

function useTrail(graph: Graph, last: Trail): void {
  for (let trail = last; !isNone(trail); trail = trail.previous) useSlot(graph, trail.slot);
}

function useTrails(graph: Graph, path: TightPath): void {
  useSlot(graph, path.slot);
  useTrail(graph, changetype<Trail>(path.firstHalf));
  useTrail(graph, changetype<Trail>(path.secondHalf));
}

@unmanaged
class Postponed {
  path: TightPath;
  next: Postponed;
}

/** Joins can nest too deeply for recursion. */
function useJoined(graph: Graph, joined: TightPath): void {
  let postponed = none<Postponed>();
  let path = joined;
  while (true) {
    while (isNone(path.slot)) {
      ensureRoom();
      const cell = take<Postponed>();
      cell.path = changetype<TightPath>(path.secondHalf);
      cell.next = postponed;
      postponed = cell;
      path = changetype<TightPath>(path.firstHalf);
    }
    useTrails(graph, path);
    if (isNone(postponed)) return;
    path = postponed.path;
    postponed = postponed.next;
  }
}

/** Adds the edges of a forward path to the solution. */
export function usePath(graph: Graph, path: TightPath): void {
  if (isNone(path.slot)) useJoined(graph, path);
  else useTrails(graph, path);
}
