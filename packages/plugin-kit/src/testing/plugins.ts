import {
  CORE_RANGE,
  compilePipeline,
  linearProjection,
  NotApplicableError,
  PauliList,
  SparseMatrix,
} from "@gaugekit/core";
import { checkPlugin } from "../index.js";

export const pluginWith = (sections) => ({ id: "trial", core: CORE_RANGE, ...sections });

/** The failures of a plugin, as the details by check. */
export function failuresOf(sections, options?) {
  const { ok, results } = checkPlugin(pluginWith(sections), options);
  const failed = results.filter(({ status }) => status === "failed");
  if (ok !== (failed.length === 0)) throw new Error("ok disagrees with the results");
  return Object.fromEntries(failed.map(({ check, detail }) => [check, detail]));
}

export function skipsOf(sections) {
  const { results } = checkPlugin(pluginWith(sections));
  return results.flatMap(({ status, detail }) => (status === "skipped" ? [detail] : []));
}

/** The [[4, 1, 1, 2]] Bacon-Shor code, with everything declared. */
export const SQUARE = {
  n: 4,
  generators: ["X0*X1", "X2*X3", "Z0*Z2", "Z1*Z3"],
  stabilizers: ["XXXX", "ZZZZ"],
  logicals: ["X0*X2", "Z0*Z1"],
  schedule: () => ({
    layers: [
      [0, 1],
      [2, 3],
    ],
  }),
};

export const familyOf = (build, more = {}) => ({ name: "trial", summary: "", sized: false, build, ...more });

/** A decoder of SQUARE by one graph to each stabilizer, whose two edges both end at the boundary. */
export function projectingDecoder(change = (projection) => projection) {
  return {
    name: "trial",
    summary: "",
    needs: { kind: "matching-graph", default: "mwpm" },
    compile(noisyCode, base) {
      requireSquare(noisyCode);
      const projections = ["Z", "X"].map((letter, stabilizer) => {
        const graph = {
          kind: "matching-graph",
          nodeCount: 1,
          ends: Int32Array.of(0, -1, 0, -1),
          weights: Float64Array.of(1, 2),
        };
        const lifts = PauliList.from(4, [`${letter}0`, `${letter}3`]);
        return change(linearProjection(graph, SparseMatrix.fromRows(2, [[stabilizer]]), lifts));
      });
      return compilePipeline(noisyCode, { name: "trial", projections }, base);
    },
  };
}

function requireSquare({ code }) {
  if (code.spec.family !== "trial") throw new NotApplicableError("It decodes only its own family.");
}
