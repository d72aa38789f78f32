import type { Shot } from "../noise.js";
import type { Random } from "../random.js";
import type { FaultModel } from "./fault-model.js";

/** Samples independent faults. It skips from one to the next among those of equal probability, of which circuits have many. */
export class FaultSampler {
  private readonly model: FaultModel;
  private readonly groups: { readonly logMiss: number; readonly faults: Int32Array }[];

  constructor(model: FaultModel) {
    this.model = model;
    const byProbability = new Map<number, number[]>();
    model.probabilities.forEach((probability, fault) => {
      if (probability === 0) return;
      const group = byProbability.get(probability);
      if (group) group.push(fault);
      else byProbability.set(probability, [fault]);
    });
    this.groups = Array.from(byProbability, ([p, faults]) => ({
      logMiss: Math.log1p(-p),
      faults: Int32Array.from(faults),
    }));
  }

  sample(random: Random, shot: Pick<Shot, "detectors" | "observables">): void {
    const { groups, model } = this;
    shot.detectors.clear();
    shot.observables.clear();
    for (let group = 0; group < groups.length; group++) {
      const { logMiss, faults } = groups[group];
      for (let at = -1; ; ) {
        at += 1 + Math.floor(Math.log(1 - random.float()) / logMiss);
        if (!(at < faults.length)) break;
        model.detectors.xorRow(faults[at], shot.detectors);
        model.observables.xorRow(faults[at], shot.observables);
      }
    }
  }
}
