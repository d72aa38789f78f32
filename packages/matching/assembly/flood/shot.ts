import { Graph, vacate } from "../graph/graph";
import { ensureRoom, isNone, none, openScratch, step, take, upcoming } from "../memory";
import { Blossom, FROZEN, GROWING, Link, Node, OUTSIDE, Region } from "../records";
import { Words, wordsFor } from "../words";
import { gatherDefects } from "./free-edges";
import { NEVER, soonestKey, soonestSlot } from "./keys";
import { linkAcross } from "./links";
import { clearQueue } from "./queue";

/** The regions of this shot lie side by side, one for each defect. */
export let firstRegion = none<Region>();
export let endRegion = none<Region>();

export let hadDefects = false;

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

/** The defects that are left once the negative edges are taken. */
function findOddNodes(graph: Graph): Words {
  const odd = graph.oddNodes;
  let any = i32x4.splat(0);
  // These arrays are padded with zeros.
  for (let word = 0, words = wordsFor(graph.nodeCount); word < words; word += 4) {
    const bits = v128.xor(graph.defects.getFour(word), graph.takenDefects.getFour(word));
    odd.setFour(word, bits);
    any = v128.or(any, bits);
  }
  hadDefects = v128.any_true(any);
  return odd;
}

/** Starts a region at every defect. Those that are left growing have no events yet. */
export function beginShot(graph: Graph): void {
  openScratch(graph.bytesPerStep);
  clearQueue();
  graph.prediction = graph.takenObservables;
  graph.spent = 0;
  const odd = findOddNodes(graph);
  if (graph.hasFreeEdges) gatherDefects(graph, odd);
  ensureRoom();
  firstRegion = upcoming<Region>();
  for (let word = 0, words = wordsFor(graph.nodeCount); word < words; word++) {
    for (let bits = odd.get(word); bits !== 0; bits &= bits - 1) seed(step<Node>(graph.nodes, (word << 5) + ctz(bits)));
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
