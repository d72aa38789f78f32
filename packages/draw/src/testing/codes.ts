import { type Code, createCode, type Point } from "@gaugekit/core";

/** XX along the rows and ZZ along the columns of a square grid, which has no coordinates. */
export function baconShor(size: number): Code {
  const generators = Array.from({ length: size * size }, (_, qubit) => [
    ...(qubit % size < size - 1 ? [`X${qubit}*X${qubit + 1}`] : []),
    ...(qubit < size * (size - 1) ? [`Z${qubit}*Z${qubit + size}`] : []),
  ]).flat();
  return createCode({ n: size * size, generators });
}

/** The same on a torus, with `across` from each qubit to the next in its row and `up` to the next in its column. */
export function compass(size: number, across: Point = [1, 0], up: Point = [0, 1]): Code {
  const at = (row: number, column: number) => (row % size) * size + (column % size);
  const sites = Array.from({ length: size * size }, (_, qubit) => [Math.floor(qubit / size), qubit % size]);
  const generators = sites.flatMap(([row, column]) => [
    `X${at(row, column)}*X${at(row, column + 1)}`,
    `Z${at(row, column)}*Z${at(row + 1, column)}`,
  ]);
  const place = (row: number, column: number): Point => [
    column * across[0] + row * up[0],
    column * across[1] + row * up[1],
  ];
  const positions = Float64Array.from(sites.flatMap(([row, column]) => place(row, column)));
  return createCode({ n: size * size, generators, layout: { positions, periods: [place(0, size), place(size, 0)] } });
}
