import { step } from "../memory";
import { Slot } from "../records";
import { wordsFor } from "../words";
import { Edge, Graph, reserveWords } from "./graph";
import { scaleFor, toUnits } from "./weights";

/** A lower weight that an edge takes when another is in the first solution. */
@unmanaged
class Rule {
  firstSlot: Slot;
  secondSlot: Slot;
  lowered: i32;
  original: i32;
}

/** Returns where the host is to write the first rule of each edge, and the end of the last. */
export function createRules(graph: Graph, count: i32): usize {
  graph.ruleStarts = reserveWords(graph.edgeCount + 1);
  graph.rules = changetype<usize>(reserveWords(4 * count));
  return changetype<usize>(graph.ruleStarts);
}

/** `weight` is from zero up to the edge's own, which is finite. */
export function setRule(graph: Graph, index: i32, edge: i32, weight: f64): void {
  const rule = step<Rule>(changetype<Rule>(graph.rules), index);
  const target = step<Edge>(graph.edges, edge);
  rule.firstSlot = target.firstSlot;
  rule.secondSlot = target.secondSlot;
  rule.lowered = toUnits(weight * scaleFor(graph.largest));
  rule.original = target.firstSlot.weight;
}

/** Lowers the weights that the solution implies. Returns how many causes it has listed in `changedEdges`. */
export function applyRules(graph: Graph): i32 {
  const rules = changetype<Rule>(graph.rules);
  let count = 0;
  for (let word = 0, words = wordsFor(graph.edgeCount); word < words; word++) {
    for (let bits = graph.solution.get(word); bits !== 0; bits &= bits - 1) {
      const cause = (word << 5) + ctz(bits);
      const end = step<Rule>(rules, graph.ruleStarts.get(cause + 1));
      let rule = step<Rule>(rules, graph.ruleStarts.get(cause));
      graph.changedEdges.set(count, cause);
      count += i32(rule !== end);
      for (; rule !== end; rule = step<Rule>(rule, 1)) {
        // An edge to the boundary has its first slot at its node.
        const weight = min(rule.lowered, rule.firstSlot.weight);
        rule.firstSlot.weight = weight;
        rule.secondSlot.weight = weight;
      }
    }
  }
  return count;
}

export function revertRules(graph: Graph, causeCount: i32): void {
  const rules = changetype<Rule>(graph.rules);
  for (let at = 0; at < causeCount; at++) {
    const cause = graph.changedEdges.get(at);
    const end = step<Rule>(rules, graph.ruleStarts.get(cause + 1));
    for (let rule = step<Rule>(rules, graph.ruleStarts.get(cause)); rule !== end; rule = step<Rule>(rule, 1)) {
      rule.firstSlot.weight = rule.original;
      rule.secondSlot.weight = rule.original;
    }
  }
}
