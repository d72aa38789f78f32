import type { Changes } from "./settings.js";

const ROUNDS = { noise: "circuit", p: "0.005" };

/** What each of the page's two views opens with. */
export const VIEW_SETTINGS = { shot: { noise: "depolarizing", p: "0.03" }, schedule: ROUNDS };

/** Cases to start from. One is offered where the registry has the plugins that it names. */
export const EXAMPLES: Readonly<Record<string, Changes>> = {
  "Colour code on a torus": { family: "tscc" },
  "Planar patch": { family: "subsystem-surface", lattice: "planar", size: "5", p: "0.07", step: "matching" },
  "Hyperbolic code": { family: "subsystem-surface", lattice: "hyperbolic", "lattice.sides": "6", size: "1", p: "0.02" },
  "Gauge fixing (ZZXX)": {
    family: "subsystem-surface",
    lattice: "planar",
    size: "4",
    ...ROUNDS,
    "noise.schedule": "ZZXX",
  },
  "Honeycomb Floquet code": { family: "cubic", ...ROUNDS, p: "0.002", "noise.schedule": "honeycomb" },
  "Your own generators": { family: "custom" },
};

/** Options that a family opens with, in place of its schema's example. This is the 3 × 3 Bacon-Shor code. */
export const OPENING_OPTIONS: ReadonlyMap<string, Readonly<Record<string, string>>> = new Map([
  ["custom", { gauge: "X0*X1 X1*X2 X3*X4 X4*X5 X6*X7 X7*X8 Z0*Z3 Z3*Z6 Z1*Z4 Z4*Z7 Z2*Z5 Z5*Z8" }],
]);
