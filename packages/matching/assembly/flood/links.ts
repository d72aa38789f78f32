// A link is a path between two defects whose weight equals the radii that cover it. It is stored as the edge on which two
// regions met and the trails by which each had come there, so that reading the edges of a solution needs no search.

import { Graph } from "../graph/graph";
import { ensureRoom, isNone, none, take } from "../memory";
import { Link, Node, Slot, Trail } from "../records";
import { useSlot } from "./solution";

/** The path from the source of `node`, over `slot`, to the source of the node across it. */
export function linkAcross(node: Node, slot: Slot): Link {
  const link = take<Link>();
  link.near = node.source;
  link.second = slot.node.source;
  link.slot = slot;
  link.firstHalf = changetype<usize>(node.trail);
  link.secondHalf = changetype<usize>(slot.node.trail);
  return link;
}

/** The path between the far ends of two links that start at one defect. */
export function joinLinks(first: Link, second: Link): Link {
  const link = take<Link>();
  link.near = first.far;
  link.second = second.far;
  link.slot = none<Slot>();
  link.firstHalf = changetype<usize>(first.forward);
  link.secondHalf = changetype<usize>(second.forward);
  return link;
}

function useTrail(graph: Graph, last: Trail): void {
  for (let trail = last; !isNone(trail); trail = trail.previous) useSlot(graph, trail.slot);
}

function useTrails(graph: Graph, link: Link): void {
  useSlot(graph, link.slot);
  useTrail(graph, changetype<Trail>(link.firstHalf));
  useTrail(graph, changetype<Trail>(link.secondHalf));
}

@unmanaged
class Postponed {
  link: Link;
  next: Postponed;
}

/** Joins can nest too deeply for recursion. */
function useJoined(graph: Graph, joined: Link): void {
  let postponed = none<Postponed>();
  let link = joined;
  while (true) {
    while (isNone(link.slot)) {
      ensureRoom();
      const cell = take<Postponed>();
      cell.link = changetype<Link>(link.secondHalf);
      cell.next = postponed;
      postponed = cell;
      link = changetype<Link>(link.firstHalf);
    }
    useTrails(graph, link);
    if (isNone(postponed)) return;
    link = postponed.link;
    postponed = postponed.next;
  }
}

/** Adds the edges of a forward link to the solution. */
export function useLink(graph: Graph, link: Link): void {
  if (isNone(link.slot)) useJoined(graph, link);
  else useTrails(graph, link);
}
