// Times and radii are 32-bit and wrap round. Only differences are ever compared, and none that matters exceeds the
// weight of one edge, so no graph is too wide for them.

import { step } from "./memory";

/** The values serve as masks in `keyOf`. */
export const GROWING = 0;
export const FROZEN = 1;
export const SHRINKING = -1;

/** `keysOf` loads the first two fields of a node as one, and likewise those of a region. */
@unmanaged
export class Node {
  /** The outermost region that covers it, or `NOWHERE`. */
  region: Region;
  /** That region reaches past this node by its own `reach` plus this. */
  offset: i32;
  /** Its one live entry in the queue. */
  event: Event;
  /** The way back to `source`. */
  trail: Trail;
  /** The region that started at the defect from which it was reached. */
  source: Region;
  /** The next node of its region, the last arrival first. */
  below: Node;
  /** Whether a growing neighbour may be relying on this node's event to learn of their collision. */
  contested: i32;
  firstSlot: Slot;

  get endSlot(): Slot {
    return step<Node>(this, 1).firstSlot;
  }
}

/** An edge, as one of its ends sees it. An edge that is switched off leads back to that end. */
@unmanaged
export class Slot {
  node: Node;
  /** Even, so that two growing regions meet at a whole time. */
  weight: i32;

  set(node: Node, weight: i32): void {
    store<u64>(changetype<usize>(this), ((<u64>(<u32>weight)) << 32) | changetype<usize>(node));
  }
}

/** Slots are scanned this many at a time, so each node's list is padded with slots that lead back to it. */
export const LANES = 4;

/** One step of a path. Steps are never changed, so a path outlives the region that laid it. */
@unmanaged
export class Trail {
  slot: Slot;
  previous: Trail;
}

/**
 * A tight path between two defects. Adding four to its address gives the same path seen from the other end, on which
 * only `near`, `far`, `reversed` and `forward` may be used.
 */
@unmanaged
export class TightPath {
  near: Region;
  second: Region;
  /** The edge on which two trails met, or none when the halves are paths that are joined end to end. */
  slot: Slot;
  firstHalf: usize;
  secondHalf: usize;
  padding: i32;

  get reversed(): TightPath {
    return changetype<TightPath>(changetype<usize>(this) ^ 4);
  }

  get forward(): TightPath {
    return changetype<TightPath>(changetype<usize>(this) & ~4);
  }

  get far(): Region {
    return this.reversed.near;
  }
}

/** A ball round one defect. A blossom or a cluster goes on under the record of its largest member. */
@unmanaged
export class Region {
  /** Its reach, extrapolated back to time zero. */
  base: i32;
  motion: i32;
  /** The live entry in the queue of a shrinking region. */
  event: Event;
  defect: Node;
  /** The first of its nodes, which are chained by `below`. None once another region has absorbed it. */
  head: Node;
  match: TightPath;
  /** None while it is a lone defect. */
  blossom: Blossom;
  /** Its place in the innermost blossom round it. */
  core: Blossom;
  /** The region at which its alternating tree began. */
  tree: Region;
  /** The members of a tree form a ring. */
  previous: Region;
  next: Region;
  /** From a shrinking region towards the root. */
  parent: TightPath;
  /** The last path for which the search for a common ancestor came by. */
  mark: TightPath;
  /** Before the queue starts: the key and the slot of its first event, and the region across that slot. */
  firstKey: u32;
  firstSlot: Slot;
  firstMet: Region;

  /** The outermost region round this one's defect. */
  get outermost(): Region {
    return this.defect.region;
  }
}

/** An odd cycle of blossoms, or a single defect in such a cycle. */
@unmanaged
export class Blossom {
  parent: Blossom;
  /** Its successor in the parent's cycle, and the path that leads there. */
  next: Blossom;
  path: TightPath;
  /** None for a single defect. */
  firstChild: Blossom;
  /** The record under which it moves when it is outermost. */
  region: Region;
  /** The reach of that record at which its own radius is zero. */
  zero: i32;
  /** Its nodes run from `head` to `tail`. Those from `floor` on belong to its children. */
  head: Node;
  floor: Node;
  tail: Node;
  defectCount: i32;
  /** While the matching is read out: the defect that is matched outside it, and the next blossom to open. */
  entry: Region;
  pending: Blossom;
}

@unmanaged
export class Event {
  time: u32;
  /** A node, or a region's address plus one. */
  target: usize;
  next: Event;
  padding: i32;
}

/** Two regions that never move: one covers the empty nodes, and the other the boundary. */
export const NOWHERE = changetype<Region>(memory.data(offsetof<Region>(), 8));
export const OUTSIDE = changetype<Region>(memory.data(offsetof<Region>(), 8));
const BOUNDARY = changetype<Node>(memory.data(offsetof<Node>(), 8));

NOWHERE.motion = FROZEN;
OUTSIDE.motion = FROZEN;
OUTSIDE.defect = BOUNDARY;
BOUNDARY.region = OUTSIDE;
