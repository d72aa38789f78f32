// Weighted union-find (Delfosse and Nickerson, arXiv:1709.06218; Huang, Newman and Brown, arXiv:2004.04693). Odd
// clusters grow at one speed and merge where they meet. The links on which they met form a forest, which is peeled.

import { advance } from "./flood/advance";
import { linkAcross, useLink } from "./flood/links";
import { dequeue, enqueue } from "./flood/queue";
import { alertNeighbours, reachOf, relabel, setMotion, watch } from "./flood/regions";
import { beginShot, endRegion, endShot, firstRegion } from "./flood/shot";
import { Graph } from "./graph/graph";
import { ensureRoom, isNone, none, step, take } from "./memory";
import { Event, FROZEN, GROWING, Link, Node, OUTSIDE, Region, Slot } from "./records";

/**
 * A node whose event came while its cluster stood still. Only these get a look when it grows again, which keeps the
 * time near-linear. The others keep their events, and so may merge a little late with a neighbour that came nearer.
 */
@unmanaged
class Sleeper {
  node: Node;
  next: Sleeper;
}

/** It lies over the fields of a region that only the blossom algorithm uses. */
@unmanaged
class Cluster {
  defectCount: i32;
  touchesBoundary: bool;
  sleepers: Sleeper;
  /** The rest is about the defect, as a vertex of the forest. Its last link is the XOR of all that are left. */
  degree: i32;
  links: usize;
  odd: bool;
}

function clusterOf(region: Region): Cluster {
  return changetype<Cluster>(changetype<usize>(region) + offsetof<Region>("blossom"));
}

let growingCount = 0;

function sleep(node: Node, cluster: Cluster): void {
  const sleeper = take<Sleeper>();
  sleeper.node = node;
  sleeper.next = cluster.sleepers;
  cluster.sleepers = sleeper;
}

function addToForest(link: Link): void {
  const end = clusterOf(link.near);
  end.degree++;
  end.links ^= changetype<usize>(link);
}

function absorb(heir: Region, absorbed: Region): void {
  const into = clusterOf(heir);
  const from = clusterOf(absorbed);
  relabel(absorbed.head, heir, reachOf(absorbed) - reachOf(heir)).below = heir.head;
  heir.head = absorbed.head;
  absorbed.head = none<Node>();
  into.defectCount += from.defectCount;
  into.touchesBoundary = into.touchesBoundary || from.touchesBoundary;
  for (let sleeper = from.sleepers; !isNone(sleeper); ) {
    const next = sleeper.next;
    sleeper.next = into.sleepers;
    into.sleepers = sleeper;
    sleeper = next;
  }
}

/** Joins the clusters at the ends of a link, and returns the region of the whole. */
function unite(link: Link): Region {
  const near = link.near.outermost;
  const far = link.far.outermost;
  addToForest(link);
  if (far === OUTSIDE) {
    clusterOf(near).touchesBoundary = true;
    return near;
  }
  addToForest(link.reversed);
  const heir = clusterOf(near).defectCount < clusterOf(far).defectCount ? far : near;
  absorb(heir, heir === near ? far : near);
  return heir;
}

function collide(node: Node, slot: Slot): void {
  ensureRoom();
  const bothOdd = slot.node.region.motion === GROWING;
  const region = unite(linkAcross(node, slot));
  const cluster = clusterOf(region);
  if (bothOdd || cluster.touchesBoundary) {
    growingCount -= bothOdd ? 2 : 1;
    setMotion(region, FROZEN);
    return;
  }
  setMotion(region, GROWING);
  if (!isNone(cluster.sleepers)) enqueue(changetype<usize>(region) + 1, 0);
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
  if (node.region.motion !== GROWING) sleep(node, clusterOf(node.region));
}

/** One node at a time, since any of them may stop the cluster again. */
function wake(member: Region): void {
  for (let region = member.outermost; region.motion === GROWING; region = member.outermost) {
    const cluster = clusterOf(region);
    const sleeper = cluster.sleepers;
    if (isNone(sleeper)) return;
    cluster.sleepers = sleeper.next;
    visit(sleeper.node);
  }
}

function seedClusters(): void {
  growingCount = 0;
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    const cluster = clusterOf(region);
    cluster.defectCount = 1;
    cluster.touchesBoundary = false;
    cluster.sleepers = none<Sleeper>();
    cluster.degree = 0;
    cluster.links = 0;
    cluster.odd = true;
    if (region.motion === GROWING) {
      growingCount++;
      watch(region.defect);
    } else sleep(region.defect, cluster);
  }
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    if (!isNone(region.match) && region.match === region.match.forward) unite(region.match);
  }
}

function peel(graph: Graph): void {
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    for (let leaf = clusterOf(region); leaf.degree === 1; ) {
      const link = changetype<Link>(leaf.links);
      leaf.degree = 0;
      if (leaf.odd) useLink(graph, link.forward);
      if (link.far === OUTSIDE) break;
      const stem = clusterOf(link.far);
      stem.degree--;
      stem.links ^= changetype<usize>(link.reversed);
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
    if (event.target & 1) wake(changetype<Region>(event.target - 1));
    else if (node.event === event) visit(node);
  }
  if (growingCount === 0) peel(graph);
  endShot(graph);
  return growingCount === 0;
}
