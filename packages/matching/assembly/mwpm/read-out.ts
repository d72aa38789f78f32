// A finished matching pairs outermost regions. Inside a blossom, the child that holds the matched defect is left out and
// the others pair up round the cycle, each of them perhaps a blossom in turn. Every pair is joined by a tight path.

import { endRegion, firstRegion } from "../flood/shot";
import { usePath } from "../flood/tight-paths";
import { Graph } from "../graph/graph";
import { ensureRoom, isNone, none, step, takeWords, upcoming } from "../memory";
import { Blossom, Region } from "../records";
import { Words } from "../words";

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
        usePath(graph, child.path.forward);
        pending = postpone(child.next, child.path.far, postpone(child, child.path.near, pending));
      }
    }
  }
}

/** Adds the paths of a finished matching to the solution. */
export function useMatching(graph: Graph): void {
  ensureRoom();
  // Each path is listed by the region that holds it forwards. A branch on that could not be predicted.
  const holders = upcoming<Words>();
  let count = 0;
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    const match = region.match;
    holders.set(count, changetype<i32>(region));
    count += i32(!isNone(match)) & (i32(match === match.forward) | i32(!isNone(region.blossom)));
  }
  takeWords(count);
  for (let at = 0; at < count; at++) {
    const region = changetype<Region>(holders.get(at));
    const match = region.match;
    if (match === match.forward) usePath(graph, match);
    if (!isNone(region.blossom)) useBlossom(graph, region.blossom, match.near);
  }
}
