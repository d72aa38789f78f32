import { step } from "../memory";
import { GROWING, NOWHERE, Node, Slot } from "../records";
import { dueMask, keyOf, NEVER, nextKey, soonestSlot } from "./keys";
import { alertNeighbours, claim, scheduleNode, scheduleWithin } from "./regions";

function cross<Rules>(node: Node, slot: Slot, rules: Rules): void {
  if (slot.node.region !== NOWHERE) {
    rules.collide(node, slot);
    return;
  }
  const claimed = claim(node, slot);
  // A collision may freeze the region, and so spare it the other claims.
  if (scheduleNode(claimed) === 0) rules.collide(claimed, soonestSlot);
}

/** Crosses the edges that are tight at a node of a growing region, and waits for the next. `Rules` has `collide`. */
export function advance<Rules>(node: Node, rules: Rules): void {
  const next = nextKey(node);
  for (let mask = dueMask; mask !== 0; mask &= mask - 1) {
    let slot = step<Slot>(node.firstSlot, ctz(mask));
    do {
      // Crossing one edge can change what lies across the next.
      if (keyOf(node, slot) < 2) cross<Rules>(node, slot, rules);
      if (node.region.motion !== GROWING) {
        if (node.contested) alertNeighbours(node);
        return;
      }
      slot = step<Slot>(slot, 32);
    } while (changetype<usize>(slot) < changetype<usize>(node.endSlot));
  }
  if (next !== NEVER) scheduleWithin(node, next >>> 1);
}
