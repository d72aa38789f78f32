import type { Cell, FlagMap } from "../flag-map/flag-map.js";

/** Has messages about a transformed lattice also name the cell of the old one that each cell came from. */
export function withOrigins(
  lattice: FlagMap,
  transform: string,
  origin: (cell: Cell, flag: number) => string,
): FlagMap {
  return {
    ...lattice,
    describe: (cell: Cell, flag: number): string =>
      `${lattice.describe(cell, flag)} of the ${transform} (from ${origin(cell, flag)})`,
  };
}
