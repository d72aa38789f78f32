import { type DecomposedModel, type NoisyCode, SparseMatrix } from "@gaugekit/core";
import type { NoisyRounds } from "../noise/models.js";
import type { DetectorBasis } from "./format-circuit.js";

/**
 * Renumbers the nodes of matching graphs by when they end, so that each round of a circuit declares its own and the
 * rounds can fold into a block. Detectors from readouts keep the order that exported files have always had.
 */
export function inTimeOrder<View extends DetectorBasis & { readonly model: DecomposedModel }>(
  noisyCode: NoisyCode,
  view: View,
): View {
  if (!(noisyCode as Partial<NoisyRounds>).schedule?.derive) return view;
  const { nodes, graphOf, model } = view;
  const lastDetectors = Array.from(nodes.rows(), (row) => row.at(-1) ?? -1);
  const order = [...lastDetectors.keys()].sort((a, b) => lastDetectors[a] - lastDetectors[b]);
  const renumbering = SparseMatrix.fromRows(
    order.length,
    order.map((node) => [node]),
  ).transpose();
  return {
    ...view,
    nodes: nodes.selectRows(order),
    graphOf: graphOf && Int32Array.from(order, (node) => graphOf[node]),
    model: { ...model, partDetectors: model.partDetectors.times(renumbering) },
  };
}
