import { Graph, vacate } from "../graph/graph";
import { isNone, none, openScratch, step, take, upcoming } from "../memory";
import { Blossom, FROZEN, GROWING, Link, Node, OUTSIDE, Region } from "../records";
import { wordsFor } from "../words";
import { NEVER, soonestKey, soonestSlot } from "./keys";
import { linkAcross } from "./links";
import { clearQueue } from "./queue";

/** The regions of this shot lie side by side, one for each defect. */
export let firstRegion = none<Region>();
export let endRegion = none<Region>();

export function hadDefects(): bool {
  return firstRegion !== endRegion;
}

function seed(node: Node): void {
  const region = take<Region>();
  region.base = 0;
  region.motion = GROWING;
  region.defect = node;
  region.head = node;
  region.match = none<Link>();
  region.blossom = none<Blossom>();
  node.region = region;
  node.source = region;
  node.below = none<Node>();
}

function settle(region: Region, radius: i32, match: Link): void {
  region.base = radius;
  region.motion = FROZEN;
  region.match = match;
}

/**
 * Two neighbouring defects whose first event is their own collision are matched at once, at the radii that growth
 * would give them, and so is a defect whose first event is the boundary. Trees can still take them apart later.
 */
function matchNeighbours(): void {
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    if (region.motion !== GROWING) continue;
    const key = soonestKey(region.defect);
    if (key === NEVER) continue;
    const slot = soonestSlot;
    const other = slot.node;
    if (other.region === OUTSIDE) settle(region, key >>> 1, linkAcross(region.defect, slot));
    else if ((key & 1) === 0 && soonestKey(other) === key) {
      const link = linkAcross(region.defect, slot);
      settle(region, key >>> 1, link);
      settle(other.region, key >>> 1, link.reversed);
    }
  }
}

/** Starts a region at every defect. Those that are left growing have no events yet. */
export function beginShot(graph: Graph): void {
  openScratch(graph.bytesPerStep);
  clearQueue();
  graph.prediction = graph.takenObservables;
  graph.spent = 0;
  firstRegion = upcoming<Region>();
  for (let word = 0, words = wordsFor(graph.nodeCount); word < words; word++) {
    let bits = graph.defects.get(word) ^ graph.takenDefects.get(word);
    for (; bits !== 0; bits &= bits - 1) seed(step<Node>(graph.nodes, (word << 5) + ctz(bits)));
  }
  endRegion = upcoming<Region>();
  matchNeighbours();
}

/** Empties the nodes that the shot touched, and no others. */
export function endShot(): void {
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    for (let node = region.head; !isNone(node); node = node.below) vacate(node);
  }
}
