// At low error rates most defects come in neighbouring pairs. Two whose first event is their own collision are matched
// before the queue starts, at the radii that growth would give them, and so is a defect whose first event is the
// boundary. Trees can still take them apart later, so this costs no exactness.

import { Graph } from "../graph/graph";
import { step, take } from "../memory";
import { FROZEN, GROWING, LANES, Node, OUTSIDE, Region, Slot, TightPath } from "../records";
import { NEVER, soonestKey, soonestSlot } from "./keys";
import { firsts, leastOf, seconds, slotOfLeast } from "./lanes";
import { prefetchSlots } from "./prefetch";

/** Defects are scanned this many at a time. */
const CHUNK = 64;
/** For each defect of a chunk: the least key in each lane, and the first group of slots that had it. */
const SCANS = memory.data(32 * CHUNK, 16);

/** Add a node's address over the size of its record to this, to find its flag. */
export function flagOrigin(graph: Graph): usize {
  return graph.defectFlags - changetype<usize>(graph.nodes) / offsetof<Node>();
}

export function flagOf(node: Node, origin: usize): usize {
  return origin + changetype<usize>(node) / offsetof<Node>();
}

/** As `soonestKey`, while no region has a radius. It reads the flags of the neighbours, and not their records. */
function scanSlots(node: Node, origin: usize, scan: usize): void {
  const own = i32x4.splat(changetype<i32>(node));
  const zero = i32x4.splat(0);
  const end = node.endSlot;
  let slots = node.firstSlot;
  let soonest = i32x4.splat(NEVER);
  let groups = i32x4.splat(changetype<i32>(slots));
  do {
    let flags = v128.load_lane<u8>(flagOf(slots.node, origin), zero, 0);
    flags = v128.load_lane<u8>(flagOf(step<Slot>(slots, 1).node, origin), flags, 4);
    flags = v128.load_lane<u8>(flagOf(step<Slot>(slots, 2).node, origin), flags, 8);
    flags = v128.load_lane<u8>(flagOf(step<Slot>(slots, 3).node, origin), flags, 12);
    const low = v128.load(changetype<usize>(slots));
    const high = v128.load(changetype<usize>(slots), 16);
    const weights = seconds(low, high);
    const empty = i32x4.eq(flags, zero);
    const keys = i32x4.sub(i32x4.add(weights, v128.and(weights, empty)), empty);
    const lower = i32x4.min_u(soonest, v128.or(keys, i32x4.eq(firsts(low, high), own)));
    groups = v128.bitselect(groups, i32x4.splat(changetype<i32>(slots)), i32x4.eq(lower, soonest));
    soonest = lower;
    slots = step<Slot>(slots, LANES);
  } while (slots !== end);
  v128.store(scan, soonest);
  v128.store(scan, groups, 16);
}

/** These loops are short and have no branch that depends on the shot, so the processor overlaps several defects. */
function findFirstEvents(first: Region, end: Region, origin: usize): void {
  for (let region = first, scan = SCANS; region !== end; region = step<Region>(region, 1), scan += 32) {
    scanSlots(region.defect, origin, scan);
  }
  for (let region = first, scan = SCANS; region !== end; region = step<Region>(region, 1), scan += 32) {
    const least = leastOf(v128.load(scan));
    region.firstKey = i32x4.extract_lane(least, 0);
    region.firstSlot = slotOfLeast(v128.load(scan, 16), v128.load(scan), least);
  }
  for (let region = first; region !== end; region = step<Region>(region, 1)) {
    region.firstMet = region.firstSlot.node.region;
  }
}

/** Keys only rise as defects are matched, so a first event holds unless the defect that it meets has been. */
function updateFirstEvent(graph: Graph, region: Region): void {
  if ((region.firstKey & 1) !== 0 || region.firstMet.motion === GROWING) return;
  // A second look would miss the cache, so it is left to the trees, which fetch in bulk.
  region.firstKey = graph.exceedsCache ? NEVER : soonestKey(region.defect);
  if (region.firstKey === NEVER) return;
  region.firstSlot = soonestSlot;
  region.firstMet = soonestSlot.node.region;
}

function freezeMatched(region: Region, key: u32, match: TightPath): void {
  region.base = key >>> 1;
  region.motion = FROZEN;
  region.match = match;
}

function pathToFirstMet(region: Region): TightPath {
  const path = take<TightPath>();
  path.near = region;
  path.second = region.firstMet;
  path.slot = region.firstSlot;
  path.firstHalf = 0;
  path.secondHalf = 0;
  return path;
}

function matchAtOnce(graph: Graph, region: Region): void {
  updateFirstEvent(graph, region);
  const key = region.firstKey;
  const other = region.firstMet;
  if (key & 1) {
    if (other === OUTSIDE && key !== NEVER) freezeMatched(region, key, pathToFirstMet(region));
    return;
  }
  if (other.firstKey !== key) {
    updateFirstEvent(graph, other);
    if (other.firstKey !== key) return;
  }
  const path = pathToFirstMet(region);
  freezeMatched(region, key, path);
  freezeMatched(other, key, path.reversed);
}

/** The regions must be new, and their defects flagged. It clears the flags. */
export function matchNeighbours(graph: Graph, first: Region, end: Region): void {
  const origin = flagOrigin(graph);
  for (let from = first; from !== end; ) {
    const to = changetype<Region>(min(changetype<usize>(end), changetype<usize>(step<Region>(from, CHUNK))));
    if (graph.exceedsCache) prefetchSlots(from, to);
    findFirstEvents(from, to, origin);
    from = to;
  }
  for (let region = first; region !== end; region = step<Region>(region, 1)) {
    store<u8>(flagOf(region.defect, origin), 0);
    if (region.motion === GROWING) matchAtOnce(graph, region);
  }
}
