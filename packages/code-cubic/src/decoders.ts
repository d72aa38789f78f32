import {
  type BaseDecoder,
  type Code,
  type CompiledDecoder,
  compilePipeline,
  type DecoderDefinition,
  type LocalRules,
  linearProjection,
  type MatchingGraph,
  type NoisyCode,
  NotApplicableError,
  PauliList,
  type Projection,
  SparseMatrix,
} from "@gaugekit/core";
import { type CubicStructure, facesBeside, LETTERS } from "./construction.js";
import { nonLocalRules } from "./fix-up.js";

const Z_COLOUR = 2;

/** The dual graph, perhaps without its Z faces. Each edge stands for its link's letter on either end of the link. */
function dualProjection(
  code: Code,
  { colex, hypergraph }: CubicStructure,
  withZFaces: boolean,
): Projection<MatchingGraph> {
  const faces = [...colex.faces.keys()].filter((face) => withZFaces || colex.faces[face].colour !== Z_COLOUR);
  const nodeOf = new Int32Array(colex.faceCount);
  for (const [node, face] of faces.entries()) nodeOf[face] = node;
  const links = hypergraph.edges.filter(({ letter }) => withZFaces || letter === "Z");
  const ends = links.flatMap(({ letter, qubits }) => facesBeside(colex, LETTERS.indexOf(letter), qubits[0]));
  const graph: MatchingGraph = {
    kind: "matching-graph",
    nodeCount: faces.length,
    ends: Int32Array.from(ends, (face) => nodeOf[face]),
    weights: new Float64Array(links.length).fill(1),
    anchors: Int32Array.from(faces),
  };
  return linearProjection(
    graph,
    SparseMatrix.fromRows(
      code.gauge.stabilizers.length,
      faces.map((face) => [face]),
    ),
    PauliList.from(
      code.n,
      links.map(({ letter, qubits }) => [[qubits[0], letter]]),
    ),
  );
}

/** X on the first qubit of each Z face that fires. */
function cleanUpRules(n: number, { colex: { faces } }: CubicStructure): LocalRules {
  const checks = [...faces.keys()].filter((face) => faces[face].colour === Z_COLOUR);
  return {
    checks,
    fixes: PauliList.from(
      n,
      checks.map((face) => [[faces[face].vertices[0], "X"]]),
    ),
  };
}

/** The two algorithms differ only in whether the Z faces are cleaned first or matched with the rest. */
function defineDecoder<Name extends string>(
  name: Name,
  summary: string,
  cleansFirst: boolean,
): DecoderDefinition<MatchingGraph, Name> {
  function compile(noisyCode: NoisyCode, base: BaseDecoder<MatchingGraph>): CompiledDecoder {
    const { code } = noisyCode;
    const structure = code.structure as CubicStructure | undefined;
    if (structure?.kind !== "cubic") {
      throw new NotApplicableError(
        `The decoder ${name} decodes the family cubic, but this code's family is ${code.spec.family}.`,
      );
    }
    const pipeline = {
      name,
      cleanUp: cleansFirst ? cleanUpRules(code.n, structure) : undefined,
      projections: [dualProjection(code, structure, !cleansFirst)],
      fixUp: { ...nonLocalRules(code, structure), counter: "nonlocal_fixups" },
    };
    return compilePipeline(noisyCode, pipeline, base);
  }
  return { name, summary, needs: { kind: "matching-graph", default: "mwpm" }, compile };
}

export const cubicProjection = defineDecoder(
  "cubic-projection",
  "Algorithm 1, for cubic: cleans X errors on the Z faces, then decodes a surface code",
  true,
);

export const coloredMatching = defineDecoder(
  "colored-matching",
  "Algorithm 2, for cubic: matches the faces of all three colours at once",
  false,
);
