// WebAssembly has no prefetch instruction. But in a short loop of loads that do not depend on each other the processor
// waits for many cache lines at once, where the algorithm's own branches would make it wait for each in turn.

import { step } from "../memory";
import { Region, Slot } from "../records";
import { Words } from "../words";

const SINK = memory.data(4, 4);

/** Stores a sum of what was loaded, so that no compiler drops the loads. */
export function keepLoads(sum: i32): void {
  store<i32>(SINK, sum);
}

/** Fetches the slots at the defects of these regions. */
export function prefetchSlots(first: Region, end: Region): void {
  let sum = 0;
  for (let region = first; region !== end; region = step<Region>(region, 1)) {
    sum += region.defect.firstSlot.weight + step<Slot>(region.defect.endSlot, -1).weight;
  }
  keepLoads(sum);
}

/** Fetches what the listed regions read as they begin to grow: the neighbours of their defects, with their slots. */
export function prefetchNeighbours(regions: Words, from: i32, to: i32): void {
  let sum = 0;
  for (let at = from; at < to; at++) {
    const node = changetype<Region>(regions.get(at)).defect;
    sum += node.firstSlot.weight + step<Slot>(node.endSlot, -1).weight;
  }
  for (let at = from; at < to; at++) {
    const node = changetype<Region>(regions.get(at)).defect;
    for (let slot = node.firstSlot, end = node.endSlot; slot !== end; slot = step<Slot>(slot, 1))
      sum += slot.node.offset;
  }
  for (let at = from; at < to; at++) {
    const node = changetype<Region>(regions.get(at)).defect;
    for (let slot = node.firstSlot, end = node.endSlot; slot !== end; slot = step<Slot>(slot, 1)) {
      sum += slot.node.firstSlot.weight;
    }
  }
  keepLoads(sum);
}
