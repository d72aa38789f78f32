// Weighted union-find (Delfosse and Nickerson, arXiv:1709.06218; Huang, Newman and Brown, arXiv:2004.04693). Odd
// clusters grow at one speed and merge where they meet. The paths on which they met form a forest, which is peeled.

import { advance } from "./flood/advance";
import { dequeue, enqueue } from "./flood/queue";
import { alertNeighbours, reachOf, relabel, scheduleNode, setMotion } from "./flood/regions";
import { beginShot, endRegion, endShot, firstRegion } from "./flood/shot";
import { pathAcross, usePath } from "./flood/tight-paths";
import { Graph } from "./graph/graph";
import { ensureRoom, isNone, none, step, take } from "./memory";
import { Event, FROZEN, GROWING, Node, OUTSIDE, Region, Slot, TightPath } from "./records";

/**
 * A node whose event came while its cluster stood still. Only these get a look when it grows again, which keeps the
 * time near-linear. The others keep their events, and so may merge a little late with a neighbour that came nearer.
 */
@unmanaged
class PausedNode {
  node: Node;
  next: PausedNode;
}

/** It lies over the fields of a region that only the blossom algorithm uses. */
@unmanaged
class Cluster {
  defectCount: i32;
  touchesBoundary: bool;
  pausedNodes: PausedNode;
  /** The rest is about the defect, as a vertex of the forest. Its last path is the XOR of all that are left. */
  degree: i32;
  paths: usize;
  odd: bool;
}

function clusterOf(region: Region): Cluster {
  return changetype<Cluster>(changetype<usize>(region) + offsetof<Region>("blossom"));
}

let growingCount = 0;

function pause(node: Node, cluster: Cluster): void {
  const paused = take<PausedNode>();
  paused.node = node;
  paused.next = cluster.pausedNodes;
  cluster.pausedNodes = paused;
}

function addToForest(path: TightPath): void {
  const end = clusterOf(path.near);
  end.degree++;
  end.paths ^= changetype<usize>(path);
}

function absorb(largest: Region, absorbed: Region): void {
  const into = clusterOf(largest);
  const from = clusterOf(absorbed);
  relabel(absorbed.head, largest, reachOf(absorbed) - reachOf(largest)).below = largest.head;
  largest.head = absorbed.head;
  absorbed.head = none<Node>();
  into.defectCount += from.defectCount;
  into.touchesBoundary = into.touchesBoundary || from.touchesBoundary;
  for (let paused = from.pausedNodes; !isNone(paused); ) {
    const next = paused.next;
    paused.next = into.pausedNodes;
    into.pausedNodes = paused;
    paused = next;
  }
}

/** Joins the clusters at the ends of a path, and returns the region of the whole. */
function unite(path: TightPath): Region {
  const near = path.near.outermost;
  const far = path.far.outermost;
  addToForest(path);
  if (far === OUTSIDE) {
    clusterOf(near).touchesBoundary = true;
    return near;
  }
  addToForest(path.reversed);
  const largest = clusterOf(near).defectCount < clusterOf(far).defectCount ? far : near;
  absorb(largest, largest === near ? far : near);
  return largest;
}

function collide(node: Node, slot: Slot): void {
  ensureRoom();
  const bothOdd = slot.node.region.motion === GROWING;
  const region = unite(pathAcross(node, slot));
  const cluster = clusterOf(region);
  if (bothOdd || cluster.touchesBoundary) {
    growingCount -= bothOdd ? 2 : 1;
    setMotion(region, FROZEN);
    return;
  }
  setMotion(region, GROWING);
  if (!isNone(cluster.pausedNodes)) enqueue(changetype<usize>(region) + 1, 0);
}

@unmanaged
class MergeRules {
  collide(node: Node, slot: Slot): void {
    collide(node, slot);
  }
}

function visit(node: Node): void {
  ensureRoom();
  node.event = none<Event>();
  if (node.region.motion === GROWING) advance(node, none<MergeRules>());
  else if (node.contested) alertNeighbours(node);
  if (node.region.motion !== GROWING) pause(node, clusterOf(node.region));
}

/** One node at a time, since any of them may stop the cluster again. */
function resume(member: Region): void {
  for (let region = member.outermost; region.motion === GROWING; region = member.outermost) {
    const cluster = clusterOf(region);
    const paused = cluster.pausedNodes;
    if (isNone(paused)) return;
    cluster.pausedNodes = paused.next;
    visit(paused.node);
  }
}

function seedClusters(): void {
  growingCount = 0;
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    const cluster = clusterOf(region);
    cluster.defectCount = 1;
    cluster.touchesBoundary = false;
    cluster.pausedNodes = none<PausedNode>();
    cluster.degree = 0;
    cluster.paths = 0;
    cluster.odd = true;
    if (region.motion === GROWING) {
      growingCount++;
      scheduleNode(region.defect);
    } else pause(region.defect, cluster);
  }
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    if (!isNone(region.match) && region.match === region.match.forward) unite(region.match);
  }
}

function peel(graph: Graph): void {
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    for (let leaf = clusterOf(region); leaf.degree === 1; ) {
      const path = changetype<TightPath>(leaf.paths);
      leaf.degree = 0;
      if (leaf.odd) usePath(graph, path.forward);
      if (path.far === OUTSIDE) break;
      const stem = clusterOf(path.far);
      stem.degree--;
      stem.paths ^= changetype<usize>(path.reversed);
      stem.odd = stem.odd !== leaf.odd;
      leaf = stem;
    }
  }
}

/** Adds a set of edges with the graph's defects to its solution. False if there is none. */
export function unionFind(graph: Graph): bool {
  beginShot(graph);
  seedClusters();
  while (growingCount > 0) {
    const event = dequeue();
    if (isNone(event)) break;
    const node = changetype<Node>(event.target);
    if (event.target & 1) resume(changetype<Region>(event.target - 1));
    else if (node.event === event) visit(node);
  }
  if (growingCount === 0) peel(graph);
  endShot(graph);
  return growingCount === 0;
}
