import { Bits, createRandom } from "@gaugekit/core";
import { mwpm, unionFind } from "@gaugekit/matching";
import { describe, expect, it } from "vitest";
import { projection } from "./projection.js";
import { restriction } from "./restriction.js";
import { oddFaces, randomColex, squareOctagon } from "./testing/colexes.js";

const sizeOf = (code) => code.neighbours[0].length;

function randomError(code, p, random) {
  return Bits.fromOnes(
    sizeOf(code),
    [...code.neighbours[0].keys()].filter(() => random.float() < p),
  );
}

/** What is left of an error after decoding. The solution starts dirty, as a solver must overwrite it. */
function residue(code, solver, error) {
  const solution = error.clone();
  solver.decode(oddFaces(code, error), solution);
  solution.xor(error);
  return solution;
}

/** Tells whether a set of vertices is a sum of faces, by an elimination of its own. */
function stabilizerTest(code) {
  const faces = Array(code.faceCount).fill(0n);
  for (const faceOf of code.faceOf) for (const [vertex, face] of faceOf.entries()) faces[face] |= 1n << BigInt(vertex);
  const basis = [];
  const reduce = (vector) => basis.reduce((rest, row) => rest ^ ((rest ^ row) < rest ? row : 0n), vector);
  for (const face of faces) basis.push(reduce(face));
  return (vertices) => reduce(vertices.ones().reduce((sum, vertex) => sum | (1n << BigInt(vertex)), 0n)) === 0n;
}

function graphsOf(definition, code) {
  const graphs = [];
  definition.compile(code, { compile: (graph) => graphs.push(graph) && mwpm.compile(graph) }, {});
  return graphs;
}

describe.each([restriction, projection])("$name", (definition) => {
  it.each([mwpm, unionFind])("clears the syndrome on any 2-colex, over $name", (matcher) => {
    const random = createRandom("colexes");
    for (let trial = 0; trial < 150; trial++) {
      const code = randomColex(2 + 2 * random.below(30), random);
      const solver = definition.compile(code, matcher, {});
      for (const p of [0, 0.1, 0.5]) {
        expect(oddFaces(code, residue(code, solver, randomError(code, p, random))).isZero()).toBe(true);
      }
    }
  });

  it("corrects every error on up to two qubits of the distance-8 code, and finds a single one exactly", () => {
    const code = squareOctagon(4, 1);
    const solver = definition.compile(code, mwpm, {});
    const isStabilizer = stabilizerTest(code);
    for (let first = 0; first < 8; first++) {
      for (let second = 0; second < sizeOf(code); second++) {
        const error = Bits.fromOnes(sizeOf(code), new Set([first, second]));
        const rest = residue(code, solver, error);
        expect(isStabilizer(rest)).toBe(true);
        if (first === second) expect(rest.isZero()).toBe(true);
      }
    }
  });

  it("fails less on a larger code below its threshold", () => {
    const [small, large] = [2, 6].map((side) => {
      const code = squareOctagon(side, 0);
      const solver = definition.compile(code, mwpm, {});
      const isStabilizer = stabilizerTest(code);
      const random = createRandom("errors");
      const shots = Array.from({ length: 400 }, () => residue(code, solver, randomError(code, 0.05, random)));
      return shots.filter((rest) => !isStabilizer(rest)).length;
    });
    expect(large).toBeLessThan(small / 2);
  });

  it("anchors each node where its face is", () => {
    const code = squareOctagon(2, 0);
    const anchors = new Int32Array(code.faceCount).map((_, face) => 100 + face);
    const meet = (a, b) =>
      code.faceOf[0].some((_, vertex) => [a, b].every((face) => code.faceOf.some((of) => of[vertex] === face)));
    for (const graph of graphsOf(definition, { ...code, anchors })) {
      const faces = Array.from(graph.ends, (node) => graph.anchors[node] - 100);
      expect(faces.every((face, at) => face !== faces[at ^ 1] && meet(face, faces[at ^ 1]))).toBe(true);
    }
  });
});

it.each([0, 1, 2])("restriction matches on the two lattices that hold the squares, of colour %i", (colour) => {
  // 32 squares and 16 octagons; the third lattice has the 32 octagons alone.
  expect(graphsOf(restriction, squareOctagon(4, colour)).map(({ nodeCount }) => nodeCount)).toEqual([48, 48]);
});
