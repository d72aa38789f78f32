import { InputError, type Layout, type PauliLetter } from "@gaugekit/core";
import type { Colex } from "../colex/recognise.js";
import { between, layOut } from "../flag-map/geometry.js";
import { walkOrbit } from "../flag-map/orbits.js";
import { createHypergraph, type Hyperedge, type Hypergraph } from "./hypergraph.js";

/** What Construction 2 makes. The first qubits are the 2-colex's vertices; the rings follow. */
export interface Promotion {
  /** Its edges are the XX links, the YY links, the ZZ links and last the rank-3 edges, in the order of the rings. */
  readonly hypergraph: Hypergraph;
  /** For each chosen face, its ring's qubits in order. The link from the first to the second is YY. */
  readonly rings: readonly (readonly number[])[];
  /** For each vertex of the 2-colex, the ring qubit of its rank-3 edge, or −1. */
  readonly ringQubitOf: Int32Array;
  readonly layout?: Layout;
  /** The letter of the ring link that faces the unpromoted edge at a vertex of a chosen face. */
  ringLetter(vertex: number): "X" | "Y";
}

function checkChoice({ faces, lattice }: Colex, chosen: readonly number[], edgeColour: number): number {
  const colour = faces[chosen[0]]?.colour;
  if (
    chosen.length === 0 ||
    new Set(chosen).size < chosen.length ||
    chosen.some((face) => !faces[face] || faces[face].colour !== colour)
  ) {
    throw new InputError("Construction 2 needs one or more different faces of the 2-colex, all of one colour.");
  }
  if (![0, 1, 2].includes(edgeColour) || edgeColour === colour) {
    throw new InputError(`Faces of colour ${colour} have no edges of colour ${edgeColour} to promote.`);
  }
  for (const face of chosen) {
    const sides = faces[face].vertices.length;
    if (sides % 4 === 0 && sides > 4) continue;
    const culprit = lattice.describe("face", lattice.faceOf.indexOf(face));
    throw new InputError(`Construction 2 needs faces of 8, 12, 16, … sides, but ${culprit} has ${sides}.`);
  }
  return colour;
}

/** How far a ring lies from its face's centre, so that its links are about as long as the rank-3 edges' sides. */
function ringScale(ringLength: number): number {
  return 1 / (1 + 1.7 * Math.sin(Math.PI / ringLength));
}

/**
 * Construction 2: puts a ring of qubits inside each chosen face, and promotes the face's edges of
 * `edgeColour` to rank 3. That colour carries ZZ, the faces' other edge colour YY, and the third XX.
 */
export function promoteEdges(colex: Colex, chosen: readonly number[], edgeColour: number): Promotion {
  const { neighbours, vertexCount, faces, flagOf, lattice } = colex;
  const faceColour = checkChoice(colex, chosen, edgeColour);
  const [promoted, unpromoted] = [neighbours[edgeColour], neighbours[3 - edgeColour - faceColour]];
  const ringQubitOf = new Int32Array(vertexCount).fill(-1);
  const facesYY = new Uint8Array(vertexCount);
  const triangles: Hyperedge[] = [];
  const rings = chosen.map((face) => {
    const boundary = walkOrbit(faces[face].vertices[0], promoted, unpromoted);
    return Array.from({ length: boundary.length / 2 }, (_, at) => {
      const qubit = vertexCount + triangles.length;
      const [from, to] = [boundary[2 * at], boundary[2 * at + 1]];
      ringQubitOf[from] = qubit;
      ringQubitOf[to] = qubit;
      facesYY[at % 2 === 0 ? to : from] = 1;
      triangles.push({ letter: "Z", qubits: [from, to, qubit] });
      return qubit;
    });
  });

  const links: Record<PauliLetter, Hyperedge[]> = { X: [], Y: [], Z: [] };
  const link = (letter: PauliLetter, ...qubits: number[]): number => links[letter].push({ letter, qubits });
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (vertex < neighbours[faceColour][vertex]) link("X", vertex, neighbours[faceColour][vertex]);
    if (vertex < unpromoted[vertex]) link("Y", vertex, unpromoted[vertex]);
    if (vertex < promoted[vertex] && ringQubitOf[vertex] < 0) link("Z", vertex, promoted[vertex]);
  }
  for (const ring of rings) {
    for (const [at, qubit] of ring.entries()) link(at % 2 === 0 ? "Y" : "X", qubit, ring[(at + 1) % ring.length]);
  }

  const qubitCount = vertexCount + triangles.length;
  const hypergraph = createHypergraph(qubitCount, [...links.X, ...links.Y, ...links.Z, ...triangles]);
  const layout = layOut(lattice.geometry, qubitCount, (qubit, geometry) => {
    if (qubit < vertexCount) return geometry.triangle(flagOf[0][qubit])[0];
    const [vertex] = triangles[qubit - vertexCount].qubits;
    const flag = flagOf[faceColour][vertex];
    const [, middle, centre] = geometry.triangle(edgeColour === (faceColour + 1) % 3 ? flag : lattice.s1[flag]);
    return between(centre, middle, ringScale(faces[lattice.faceOf[flag]].vertices.length / 2));
  });
  return { hypergraph, rings, ringQubitOf, layout, ringLetter: (vertex) => (facesYY[vertex] ? "Y" : "X") };
}
