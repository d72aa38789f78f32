import { type Code, isGaugekitError, type Symmetry } from "@gaugekit/core";
import { graphlikeView } from "@gaugekit/decoders";
import { depolarizing } from "@gaugekit/noise";
import { demand, type Subject } from "../suite/subject.js";
import { checkScheduleOn } from "./schedule.js";
import { vectorsOf } from "./symplectic.js";

export function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

/**
 * Each column stands for a stabilizer or detector, as a bit for each thing that flips it. A symmetry's nodes multiply
 * to the identity, or else it has a boundary, where a fault flips just one node. Returns whether any has a boundary.
 */
export function requireSymmetries(symmetries: readonly Symmetry[], columns: readonly bigint[]): boolean {
  let hasBoundary = false;
  for (const { name, nodes } of symmetries) {
    const stray = nodes.flat().find((member) => !isIndex(member, columns.length));
    demand(stray === undefined, `The symmetry ${name} names check ${stray}, but there are ${columns.length}.`);
    let [odd, once, twice] = [0n, 0n, 0n];
    for (const node of nodes) {
      const flippers = node.reduce((product, member) => product ^ columns[member], 0n);
      [odd, once, twice] = [odd ^ flippers, once | flippers, twice | (once & flippers)];
    }
    demand(
      odd === 0n || (once & ~twice) !== 0n,
      `The symmetry ${name} does not multiply to the identity, and has no boundary: no fault flips just one of its nodes.`,
    );
    hasBoundary ||= odd !== 0n;
  }
  return hasBoundary;
}

/** A node that was left out by mistake looks like a boundary too, so such graphs must also serve the decoders. */
function requireMatchable(code: Code): void {
  try {
    graphlikeView(depolarizing(0.01).apply(code));
  } catch (error) {
    if (!isGaugekitError(error, "not-applicable")) throw error;
    demand(false, `A symmetry does not multiply to the identity, and is no graph with a boundary. ${error.message}`);
  }
}

function requireDrawable({ n, layout, rank3Edges = [] }: Code): void {
  demand(
    !layout || (layout.positions.length === 2 * n && layout.positions.every(Number.isFinite)),
    `The layout needs a finite x and y for each of the ${n} qubits.`,
  );
  const stray = rank3Edges.findIndex((edge) => new Set(edge).size !== 3 || !edge.every((qubit) => isIndex(qubit, n)));
  demand(stray < 0, `Rank-3 edge ${stray} does not name three of the qubits.`);
}

/** Checks what a family declares beyond its operators. */
export function checkExtras(code: Code, subject: Subject, where: string): void {
  const { symmetries, gauge } = code;
  if (symmetries?.length) {
    subject.check("symmetries", where, () => {
      if (requireSymmetries(symmetries, vectorsOf(gauge.stabilizers))) requireMatchable(code);
    });
  }
  if (code.layout || code.rank3Edges) subject.check("layout", where, () => requireDrawable(code));
  for (const name of [...(code.schedule ? [undefined] : []), ...Object.keys(code.schedules ?? {})]) {
    const refusal = checkScheduleOn(code, name, subject, where);
    if (refusal) subject.skip("schedule", refusal);
  }
}
