import { useLink } from "../flood/links";
import { endRegion, firstRegion } from "../flood/shot";
import { Graph } from "../graph/graph";
import { isNone, none, step } from "../memory";
import { Blossom, Region } from "../records";

function postpone(blossom: Blossom, entry: Region, pending: Blossom): Blossom {
  if (isNone(blossom.firstChild)) return pending;
  blossom.entry = entry;
  blossom.pending = pending;
  return blossom;
}

/** Pairs up all the defects of a blossom but `entry`, climbing from that one through the cycles round it. */
function useBlossom(graph: Graph, outermost: Blossom, entry: Region): void {
  let pending = postpone(outermost, entry, none<Blossom>());
  while (!isNone(pending)) {
    const blossom = pending;
    pending = blossom.pending;
    for (let spared = blossom.entry.core; spared !== blossom; spared = spared.parent) {
      for (let child = spared.next; child !== spared; child = child.next.next) {
        useLink(graph, child.link.forward);
        pending = postpone(child.next, child.link.far, postpone(child, child.link.near, pending));
      }
    }
  }
}

/** Adds the paths of a finished matching to the solution. */
export function useMatching(graph: Graph): void {
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    const match = region.match;
    if (isNone(match)) continue;
    if (match === match.forward) useLink(graph, match);
    if (!isNone(region.blossom)) useBlossom(graph, region.blossom, match.near);
  }
}
