import type { Lattice, Schedule } from "@gaugekit/core";
import { type Promotion, promotionSchedule } from "@gaugekit/lattices";

/** Five layers where the seed's faces take two colours. Qubit x is flag x. */
export function uniformRank3Schedule(seed: Lattice, promotion: Promotion): Schedule {
  return promotionSchedule(promotion, seed, (flag) => flag);
}
