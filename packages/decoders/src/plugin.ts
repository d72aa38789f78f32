import { CORE_RANGE, definePlugin } from "@gaugekit/core";
import { projection } from "./colour/projection.js";
import { restriction } from "./colour/restriction.js";
import { symmetry } from "./symmetry/symmetry.js";

/** The decoders that serve more than one family. */
export const decoders = definePlugin({
  id: "decoders",
  core: CORE_RANGE,
  decoders: [symmetry],
  baseDecoders: [restriction, projection],
});
