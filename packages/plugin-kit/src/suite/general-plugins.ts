import { circuits } from "@gaugekit/circuits";
import type { Plugin } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { lattices } from "@gaugekit/lattices";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";

/** The built-in plugins that know no family. Any plugin may count on them. */
export const GENERAL_PLUGINS: readonly Plugin[] = [lattices, matching, decoders, noise, circuits];
