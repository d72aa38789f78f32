import { type Code, createCode } from "@gaugekit/core";

const SIDE = 3;
const CELLS = Array.from({ length: SIDE * SIDE }, (_, cell) => cell);

function step(cell: number, right: number, down: number): number {
  return ((Math.floor(cell / SIDE) + down + SIDE) % SIDE) * SIDE + (((cell % SIDE) + right + SIDE) % SIDE);
}

function operator(letter: string, qubits: readonly number[]): string {
  return qubits.map((qubit) => `${letter}${qubit}`).join("*");
}

function baconShor(): Code {
  const generators = [
    ...CELLS.filter((cell) => cell % SIDE < SIDE - 1).map((cell) => operator("X", [cell, cell + 1])),
    ...CELLS.slice(SIDE).map((cell) => operator("Z", [cell - SIDE, cell])),
  ];
  return createCode({ n: CELLS.length, generators }, { family: "reference-bacon-shor", size: SIDE });
}

/** Qubit 2c is the edge to the right of vertex c, and 2c + 1 the edge below it. */
function toric(): Code {
  const stars = CELLS.map((at) => operator("X", [2 * at, 2 * at + 1, 2 * step(at, -1, 0), 2 * step(at, 0, -1) + 1]));
  const faces = CELLS.map((at) => operator("Z", [2 * at, 2 * at + 1, 2 * step(at, 0, 1), 2 * step(at, 1, 0) + 1]));
  const generators = [...stars, ...faces];
  return createCode(
    { n: 2 * CELLS.length, generators, stabilizers: generators },
    { family: "reference-toric", size: SIDE },
  );
}

function fiveQubit(): Code {
  const generators = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"];
  return createCode({ n: 5, generators, stabilizers: generators }, { family: "reference-five-qubit" });
}

/** Codes that are always at hand: one with boundaries and gauge qubits, one on a torus, and one that is not CSS. */
export function referenceCodes(): Code[] {
  return [baconShor(), toric(), fiveQubit()];
}
