// The start and the end of a shot. Apart from one pass over the bits of the defects, the work follows their number and
// not the size of the graph.

import { Graph, vacate } from "../graph/graph";
import { ensureRoom, isNone, keepRoom, none, openScratch, step, take, takeWords, upcoming } from "../memory";
import { Blossom, GROWING, Node, Region, TightPath } from "../records";
import { Words, wordsFor } from "../words";
import { gatherDefects } from "./free-edges";
import { flagOf, flagOrigin, matchNeighbours } from "./neighbours";
import { clearQueue } from "./queue";
import { endSolution } from "./solution";

/** The regions of this shot lie side by side, one for each defect. */
export let firstRegion = none<Region>();
export let endRegion = none<Region>();

export let hadDefects = false;

function startRegion(node: Node, origin: usize): void {
  const region = take<Region>();
  region.base = 0;
  region.motion = GROWING;
  region.defect = node;
  region.head = node;
  region.match = none<TightPath>();
  region.blossom = none<Blossom>();
  node.region = region;
  node.source = region;
  node.below = none<Node>();
  store<u8>(flagOf(node, origin), 1);
}

/** Leaves the defects that remain once the negative edges are taken. */
function takeNegativeEdges(graph: Graph): void {
  // These arrays are padded with zeros.
  for (let word = 0, words = wordsFor(graph.nodeCount); word < words; word += 4) {
    graph.defects.setFour(word, v128.xor(graph.defects.getFour(word), graph.takenDefects.getFour(word)));
  }
}

/** Writes the positions of the ones, and returns their number. It may write four more. */
function listOnes(bits: Words, length: i32, positions: Words): i32 {
  let count = 0;
  for (let first = 0; first < length; first += 64) {
    let word = load<u64>(changetype<usize>(bits) + (first >>> 3));
    const end = count + <i32>popcnt(word);
    // Four at a time whether or not they exist: the next word overwrites the excess, and few branches are mispredicted.
    do {
      positions.set(count, first + <i32>ctz(word));
      word &= word - 1;
      positions.set(count + 1, first + <i32>ctz(word));
      word &= word - 1;
      positions.set(count + 2, first + <i32>ctz(word));
      word &= word - 1;
      positions.set(count + 3, first + <i32>ctz(word));
      word &= word - 1;
      count += 4;
    } while (word !== 0);
    count = end;
  }
  return count;
}

/** Starts a region at every defect. Those that are left growing have no events yet. */
export function beginShot(graph: Graph): void {
  openScratch();
  keepRoom(graph.bytesPerStep(0));
  clearQueue();
  if (graph.hasTakenEdges) takeNegativeEdges(graph);
  const isGathered = graph.hasFreeEdges && gatherDefects(graph);
  const defects = upcoming<Words>();
  const count = listOnes(graph.defects, graph.nodeCount, defects);
  takeWords(count);
  keepRoom(graph.bytesPerStep(count));
  hadDefects = isGathered || count > 0;

  firstRegion = upcoming<Region>();
  const nodes = graph.nodes;
  const origin = flagOrigin(graph);
  for (let at = 0; at < count; at++) startRegion(step<Node>(nodes, defects.get(at)), origin);
  endRegion = upcoming<Region>();
  matchNeighbours(graph, firstRegion, endRegion);
}

/** Completes the solution, and empties the nodes that the shot touched. */
export function endShot(graph: Graph): void {
  endSolution(graph);
  ensureRoom();
  const heads = upcoming<Words>();
  let count = 0;
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    heads.set(count, changetype<i32>(region.head));
    count += i32(!isNone(region.head));
  }
  // One node of each chain at a time: following a single chain would wait for each node in turn.
  while (count > 0) {
    let left = 0;
    for (let at = 0; at < count; at++) {
      const node = changetype<Node>(heads.get(at));
      const below = node.below;
      vacate(node);
      heads.set(left, changetype<i32>(below));
      left += i32(!isNone(below));
    }
    count = left;
  }
}
