import type { Schedule } from "@gaugekit/core";
import { promotionSchedule } from "@gaugekit/lattices";
import type { FiveSquaresStructure } from "./structure.js";

/** Five layers where the seed's faces take two colours. An S3 is read as S1·S3 and S1, which take two layers each. */
export function fiveSquaresSchedule({ seed, promotion, badVariant }: FiveSquaresStructure): Schedule {
  // The bad variant has other cycles, and some of them are not local.
  if (badVariant) return { layers: [], extend: "where-possible" };
  return promotionSchedule(promotion, seed, (flag) => 2 * flag);
}
