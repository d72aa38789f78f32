// Defects move along edges of weight zero for nothing. Gathering them first leaves at most one in each cluster of such
// edges, where erasures would otherwise make regions tie everywhere at once, at quadratic cost.

import { Graph } from "../graph/graph";
import { none, step, take, upcoming } from "../memory";
import { Node, Slot } from "../records";
import { Words, wordsFor } from "../words";
import { useSlot } from "./solution";

@unmanaged
class Visit {
  node: Node;
  slot: Slot;
  parent: Visit;
  odd: i32;
}

/** An empty node's `offset` marks it as visited. */
function visit(graph: Graph, odd: Words, node: Node, slot: Slot, parent: Visit): void {
  const record = take<Visit>();
  const index = graph.indexOf(node);
  record.node = node;
  record.slot = slot;
  record.parent = parent;
  record.odd = i32(odd.hasBit(index));
  odd.clearBit(index);
  node.offset = 1;
}

/** Searches a cluster breadth first, and peels its tree from the leaves. Returns whether a defect is left over. */
function gatherAt(graph: Graph, odd: Words, node: Node): bool {
  const root = upcoming<Visit>();
  visit(graph, odd, node, none<Slot>(), none<Visit>());
  for (let from = root; from !== upcoming<Visit>(); from = step<Visit>(from, 1)) {
    for (let slot = from.node.firstSlot, end = from.node.endSlot; slot !== end; slot = step<Slot>(slot, 1)) {
      if ((slot.weight | slot.node.offset) === 0 && slot.node !== graph.boundary)
        visit(graph, odd, slot.node, slot, from);
    }
  }
  for (let leaf = step<Visit>(upcoming<Visit>(), -1); leaf !== root; leaf = step<Visit>(leaf, -1)) {
    leaf.node.offset = 0;
    leaf.parent.odd ^= leaf.odd;
    if (leaf.odd) useSlot(graph, leaf.slot);
  }
  node.offset = 0;
  return root.odd !== 0;
}

/** Changes the graph's defects, and adds the edges that it uses to the solution. Returns whether there were any. */
export function gatherDefects(graph: Graph): bool {
  const odd = graph.defects;
  let any = 0;
  for (let word = 0, words = wordsFor(graph.nodeCount); word < words; word++) {
    let left = 0;
    any |= odd.get(word);
    while (odd.get(word) !== 0) {
      const bit = ctz(odd.get(word));
      left |= i32(gatherAt(graph, odd, step<Node>(graph.nodes, (word << 5) + bit))) << bit;
    }
    odd.set(word, left);
  }
  return any !== 0;
}
