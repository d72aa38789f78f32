import { BOUNDARY } from "@gaugekit/core";
import type { EdgeTable } from "@gaugekit/core/internal/faults/edges/edge-table";

/** The search tries every pairing, so it has to stop somewhere. */
const MAX_NODES = 12;
/** Heavier than any known edge, however unlikely. */
const REMNANT_COST = 1e6;
const LEAST_PROBABILITY = 1e-30;

/** A graph under construction. An edge's second end is the larger, or the boundary. */
export interface KnownEdges {
  readonly table: EdgeTable;
  /** For each edge that a fault flips alone, the summed probability of such faults. */
  readonly probabilities: readonly number[];
}

interface Pairing {
  readonly cost: number;
  readonly pairs: readonly (readonly [number, number])[];
}

function cheapestPairing(nodes: readonly number[], known: KnownEdges, withRemnant: boolean): Pairing | undefined {
  if (nodes.length === 0) return { cost: 0, pairs: [] };
  const [first, ...others] = nodes;
  let best: Pairing | undefined;
  for (const partner of [...others, BOUNDARY]) {
    const edge = known.table.find(first, partner);
    // A new edge to the boundary would let defects vanish where the code has no boundary.
    if (edge < 0 && (!withRemnant || partner === BOUNDARY)) continue;
    const rest = cheapestPairing(
      others.filter((node) => node !== partner),
      known,
      withRemnant && edge >= 0,
    );
    if (!rest) continue;
    const cost =
      rest.cost + (edge < 0 ? REMNANT_COST : -Math.log((known.probabilities[edge] ?? 0) + LEAST_PROBABILITY));
    if (!best || cost < best.cost) best = { cost, pairs: [[first, partner], ...rest.pairs] };
  }
  return best;
}

/** The likeliest known edges that together flip just these ascending nodes. With `withRemnant`, one may be new. */
export function splitIntoEdges(
  nodes: readonly number[],
  known: KnownEdges,
  withRemnant: boolean,
): number[] | undefined {
  if (nodes.length > MAX_NODES) return undefined;
  return cheapestPairing(nodes, known, withRemnant)?.pairs.map(([first, second]) => known.table.edgeOf(first, second));
}
