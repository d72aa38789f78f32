import { CORE_RANGE, definePlugin } from "@gaugekit/core";
import { trustSolvers } from "@gaugekit/core/internal/decoding/checked-solver";
import { bpOsd } from "./bp-osd/bp-osd.js";
import { projection } from "./colour/projection.js";
import { restriction } from "./colour/restriction.js";
import { correlated } from "./correlated/correlated.js";
import { precise } from "./precise/precise.js";
import { symmetry } from "./symmetry/symmetry.js";
import { twoStep } from "./two-step/two-step.js";

trustSolvers(restriction, projection);

/**
 * The decoders that serve more than one family.
 *
 * @example
 * const decoder = createKit([matching, decoders]).decoder("precise", code, depolarizing(0.02));
 */
export const decoders = definePlugin({
  id: "decoders",
  core: CORE_RANGE,
  decoders: [twoStep, symmetry, correlated, precise, bpOsd],
  baseDecoders: [restriction, projection],
});
