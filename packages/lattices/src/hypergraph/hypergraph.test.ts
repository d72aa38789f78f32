import { createGaugeGroup, DenseSpan, Pauli } from "@gaugekit/core";
import { describe, expect, test } from "vitest";
import {
  asColex,
  createHypergraph,
  cycleOperator,
  honeycomb,
  hypercycles,
  linkGraph,
  linkOperators,
  promoteEdges,
  rank3EdgesOf,
  squareOctagon,
} from "../index.js";
import { torusDistance } from "../testing/surfaces.js";

const edge = (letter, ...qubits) => ({ letter, qubits });
const PRISM = [
  ...["X", "Y"].flatMap((letter) => [0, 1, 2].map((qubit) => edge(letter, qubit, qubit + 3))),
  edge("Z", 0, 1, 2),
  edge("Z", 3, 4, 5),
];
const base = asColex(squareOctagon(4));
const facesOf = (colour) => [...base.faces.keys()].filter((face) => base.faces[face].colour === colour);

describe("a hypergraph", () => {
  test("has one link for each simple edge and three for each rank-3 edge", () => {
    const hypergraph = createHypergraph(6, PRISM);
    const links = "X0*X3 X1*X4 X2*X5 Y0*Y3 Y1*Y4 Y2*Y5 Z0*Z1 Z1*Z2 Z0*Z2 Z3*Z4 Z4*Z5 Z3*Z5".split(" ");
    expect(linkOperators(hypergraph).toStrings()).toEqual(links);
    const viewed = linkGraph(hypergraph).mapEdges((_, { letter }, ...ends) =>
      ends
        .slice(0, 2)
        .sort()
        .map((qubit) => letter + qubit)
        .join("*"),
    );
    expect(viewed).toEqual(links);
  });

  test("names the qubit or edge that breaks the rules", () => {
    expect(() => createHypergraph(6, PRISM.slice(1))).toThrow("Qubit 0 lies on no X edge");
    expect(() => createHypergraph(6, [...PRISM, edge("Y", 1, 2)])).toThrow("Qubit 1 lies on two Y edges: 4 and 8");
    expect(() => createHypergraph(6, [edge("X", 0, 1, 2)])).toThrow("Edge 0 must be XX, YY, ZZ or ZZZ");
    expect(() => createHypergraph(6, [edge("X", 0, 6)])).toThrow("names qubit 6");
    expect(() => cycleOperator(createHypergraph(6, PRISM), [0, 3, 6])).toThrow("no hypercycle");
  });

  test("has hypercycles that generate the centralizer of its links", () => {
    const { hypergraph } = promoteEdges(base, facesOf(0), 1);
    const gauge = createGaugeGroup({ n: hypergraph.qubitCount, generators: linkOperators(hypergraph) });
    const operators = hypercycles(hypergraph).map((cycle) =>
      Pauli.fromTerms(gauge.n, cycleOperator(hypergraph, cycle)),
    );
    const span = new DenseSpan(operators.length);
    for (const operator of operators) {
      expect(gauge.generators.commutators(operator).isZero()).toBe(true);
      span.add(operator.bits);
    }
    expect(span.rank).toBe(gauge.n - gauge.r + gauge.k);
  });
});

describe("Construction 2", () => {
  test.each([1, 2])("on edges of colour %i gives the letters, rings and rank-3 edges", (promoted) => {
    const { hypergraph, rings, ringQubitOf, ringLetter } = promoteEdges(base, facesOf(0).slice(0, 3), promoted);
    const partners = (letter, qubit) => hypergraph.edges[hypergraph.edgeOf[letter][qubit]].qubits;
    expect([hypergraph.qubitCount, rings.flat().length, rank3EdgesOf(hypergraph).length]).toEqual([76, 12, 12]);
    for (const [vertex, ringQubit] of ringQubitOf.entries()) {
      const [alongX, alongY, alongZ] = [0, 3 - promoted, promoted].map((colour) => base.neighbours[colour][vertex]);
      expect(partners("X", vertex)).toContain(alongX);
      expect(partners("Y", vertex)).toContain(alongY);
      expect(new Set(partners("Z", vertex))).toEqual(
        new Set([vertex, alongZ, ringQubit].filter((qubit) => qubit >= 0)),
      );
      if (ringQubit >= 0) expect(partners(ringLetter(vertex), ringQubit)).toContain(ringQubitOf[alongY]);
    }
  });

  test("lays out links of about one length", () => {
    const { hypergraph, layout } = promoteEdges(base, facesOf(2), 0);
    const lengths = linkGraph(hypergraph, layout).mapEdges((_edge, _attributes, _from, _to, from, to) =>
      torusDistance(layout.periods, [from.x, from.y], [to.x, to.y]),
    );
    expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(1.4);
  });

  test("refuses faces that it cannot use", () => {
    expect(() => promoteEdges(base, facesOf(1), 0)).toThrow(/8, 12, 16, … sides, but face 16 has 4/);
    expect(() => promoteEdges(asColex(honeycomb(3)), [0], 0)).toThrow("face 0 has 6");
    expect(() => promoteEdges(base, facesOf(0), 0)).toThrow("no edges of colour 0");
    for (const chosen of [[], [0, 0], [0, 8], [99]])
      expect(() => promoteEdges(base, chosen, 1)).toThrow("all of one colour");
  });
});
