// Sparse blossom (Higgott and Gidney, arXiv:2303.15933): Edmonds' algorithm, with the dual variables as the radii of
// regions that grow and shrink on the graph itself. Regions never overlap, so the sum of their radii is a lower bound on
// the weight of any solution. Only regions that touch are matched, so once all are, the solution meets that bound.
// Each unmatched region is the root of an alternating tree, which grows until it meets another tree or the boundary.

import { advance } from "../flood/advance";
import { prefetchNeighbours } from "../flood/prefetch";
import { dequeue } from "../flood/queue";
import { alertNeighbours, scheduleNode, setMotion } from "../flood/regions";
import { beginShot, endRegion, endShot, firstRegion } from "../flood/shot";
import { joinPaths, pathAcross } from "../flood/tight-paths";
import { Graph, vacate } from "../graph/graph";
import { ensureRoom, isNone, none, step, takeWords, upcoming } from "../memory";
import { Event, FROZEN, GROWING, Node, OUTSIDE, Region, SHRINKING, Slot } from "../records";
import { Words } from "../words";
import { contract } from "./contract";
import { expand } from "./expand";
import { useMatching } from "./read-out";
import {
  alertRegionNeighbours,
  augment,
  awaitShrinking,
  freezeTree,
  hasOnlyCore,
  makeInner,
  makeOuter,
  shrinkDelay,
  startTree,
} from "./trees";

const LEAST_BATCH = 512;
const MOST_BATCHES = 16;

let treeCount = 0;

/** A node of a growing region has met a region that is not shrinking, or the boundary. */
function collide(node: Node, slot: Slot): void {
  ensureRoom();
  const region = node.region;
  const other = slot.node.region;
  const path = pathAcross(node, slot);
  let stopped = none<Region>();
  if (other.motion === GROWING) {
    if (other.tree === region.tree) {
      contract(path);
      return;
    }
    augment(other, path.reversed);
    stopped = freezeTree(other, stopped);
    treeCount--;
  } else if (other !== OUTSIDE) {
    // A defect whose batch is still to come ends the search, as one that is matched to the boundary does.
    const mate = isNone(other.match) ? OUTSIDE : other.match.far.outermost;
    if (mate !== OUTSIDE) {
      other.parent = path.reversed;
      makeInner(other, region);
      makeOuter(mate, region);
      return;
    }
    other.match = path.reversed;
  }
  augment(region, path);
  stopped = freezeTree(region, stopped);
  if (--treeCount === 0) return;
  for (; !isNone(stopped); stopped = stopped.previous) alertRegionNeighbours(stopped);
}

@unmanaged
class BlossomRules {
  collide(node: Node, slot: Slot): void {
    collide(node, slot);
  }
}

function shrink(region: Region): void {
  while (!hasOnlyCore(region)) {
    const node = region.head;
    region.head = node.below;
    vacate(node);
    alertNeighbours(node);
    const delay = shrinkDelay(region);
    if (delay > 0) {
      awaitShrinking(region, delay);
      return;
    }
  }
  // A lone defect of no radius lets its two neighbours in the tree touch through it.
  if (isNone(region.blossom)) contract(joinPaths(region.match, region.parent));
  else expand(region);
}

function handle(event: Event): void {
  if (event.target & 1) {
    const region = changetype<Region>(event.target - 1);
    if (region.event === event && region.motion === SHRINKING) shrink(region);
    return;
  }
  const node = changetype<Node>(event.target);
  if (node.event !== event) return;
  node.event = none<Event>();
  const motion = node.region.motion;
  if (motion === GROWING) advance(node, none<BlossomRules>());
  else if (motion === FROZEN && node.contested) alertNeighbours(node);
}

/** Grows trees from the listed regions that are still unmatched, until all are matched or nothing more can happen. */
function growTrees(roots: Words, from: i32, to: i32): void {
  for (let at = from; at < to; at++) {
    const root = changetype<Region>(roots.get(at));
    // An earlier batch may have matched it, and even put it in a blossom.
    if (!isNone(root.match) || isNone(root.head)) continue;
    setMotion(root, GROWING);
    startTree(root);
    treeCount++;
  }
  for (let at = from; at < to; at++) {
    const root = changetype<Region>(roots.get(at));
    if (root.defect.region.motion === GROWING) scheduleNode(root.defect);
  }
  while (treeCount > 0) {
    const event = dequeue();
    if (isNone(event)) break;
    ensureRoom();
    handle(event);
  }
}

/**
 * Events that are near in time lie all over the graph, so on a large one each would miss the cache. There the trees
 * grow in batches, in the order of the nodes. Any order of growth leads to a lightest matching.
 */
function growInBatches(roots: Words, count: i32): void {
  for (let at = 0; at < count; at++) changetype<Region>(roots.get(at)).motion = FROZEN;
  const size = max(LEAST_BATCH, count / MOST_BATCHES);
  for (let from = 0; from < count && treeCount === 0; from += size) {
    const to = min(count, from + size);
    prefetchNeighbours(roots, from, to);
    ensureRoom();
    growTrees(roots, from, to);
  }
}

/** Adds a lightest set of edges with the graph's defects to its solution. False if there is none. */
export function match(graph: Graph): bool {
  beginShot(graph);
  const roots = upcoming<Words>();
  let count = 0;
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    roots.set(count, changetype<i32>(region));
    count += i32(region.motion === GROWING);
  }
  takeWords(count);
  treeCount = 0;
  if (graph.exceedsCache) growInBatches(roots, count);
  else growTrees(roots, 0, count);
  if (treeCount === 0) useMatching(graph);
  endShot(graph);
  return treeCount === 0;
}
