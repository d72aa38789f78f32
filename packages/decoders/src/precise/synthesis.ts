/**
 * Matching synthesis (Jones, arXiv:2408.12135). On a large code no sample is right everywhere. But the
 * difference of two errors with one syndrome falls into cycles that share no check, and each that
 * flips no observable can be taken or left by itself. So the best error of each class takes, from
 * samples of any class, the cycles that lower its free energy. The classes then differ only along
 * their logical cycles, and what a sample got wrong elsewhere has no say.
 */
import { Bits, createRandom } from "@gaugekit/core";
import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";
import type { FreeEnergy } from "./free-energy.js";
import type { Mechanisms } from "./mechanisms.js";

/** Beside its own class, a sample is offered to this many of the leading ones. */
const LEADERS = 3;
/** Entropy is taken never to make up for more weight than this. */
const MAX_EXCESS = 3;
/** Each class starts with these, so that a few samples say little. */
const PRIOR_VOTES = 8;

/** The best error so far of one class. */
export interface Candidate {
  readonly classKey: number;
  readonly error: Bits;
  energy: number;
  /** How many samples fell in the class. */
  votes: number;
}

/** ln of a class's odds, but for a constant. The votes stand for the entropy of cycles too long to list. */
export function scoreOf({ energy, votes }: Candidate): number {
  return Math.log(votes + PRIOR_VOTES) - energy;
}

export class Synthesis {
  /** The likeliest first. */
  readonly candidates: Candidate[] = [];
  private readonly mechanisms: Mechanisms;
  private readonly freeEnergy: FreeEnergy;
  /** For each mechanism, its observables as one word. Those past the 32nd are hashed into it. */
  private readonly classKeys: Int32Array;
  private readonly difference: Bits;
  /** The mechanisms of the difference. The arrays below go by place in this list. */
  private readonly members: Int32Array;
  private readonly cycles: DisjointSets;
  /** The members of a cycle make a ring. */
  private readonly nexts: Int32Array;
  /** For each check, the place of a member that flips it, or −1. */
  private readonly placeAt: Int32Array;

  constructor(mechanisms: Mechanisms, freeEnergy: FreeEnergy) {
    const { count, observables, checks } = mechanisms;
    const random = createRandom("classes");
    const keys = Int32Array.from({ length: observables.columnCount }, (_, at) => (at < 32 ? 1 << at : random.uint32()));
    this.mechanisms = mechanisms;
    this.freeEnergy = freeEnergy;
    this.classKeys = Int32Array.from(observables.rows(), (row) => row.reduce((key, at) => key ^ keys[at], 0));
    this.difference = new Bits(count);
    this.members = new Int32Array(count + 4);
    this.cycles = new DisjointSets(count);
    this.nexts = new Int32Array(count);
    this.placeAt = new Int32Array(checks.columnCount).fill(-1);
  }

  /** Starts a shot. */
  reset(): void {
    this.candidates.length = 0;
  }

  /** It lightens `error` on the way. */
  add(error: Bits, votes: number): void {
    const { candidates, freeEnergy, members } = this;
    freeEnergy.descend(error);
    let classKey = 0;
    for (let at = error.writeOnes(members) - 1; at >= 0; at--) classKey ^= this.classKeys[members[at]];
    const known = candidates.find((candidate) => candidate.classKey === classKey);
    for (let rank = 0; rank < candidates.length; rank++) {
      if (rank < LEADERS || candidates[rank] === known) this.improve(candidates[rank], error);
    }
    if (known) known.votes += votes;
    else {
      const added = { classKey, error: error.clone(), energy: freeEnergy.of(error), votes };
      if (candidates.length > 0) this.improve(added, candidates[0].error);
      candidates.push(added);
    }
    this.rank();
  }

  /** Lets the classes take cycles from the leading ones. */
  share(): void {
    const { candidates } = this;
    for (const own of candidates) {
      for (const other of candidates.slice(0, LEADERS)) if (own !== other) this.improve(own, other.error);
    }
    this.rank();
  }

  private rank(): void {
    this.candidates.sort((a, b) => scoreOf(b) - scoreOf(a));
  }

  private improve(candidate: Candidate, source: Bits): void {
    const { members, cycles, nexts, classKeys } = this;
    const { weights } = this.mechanisms;
    const { error } = candidate;
    const count = this.findCycles(error, source);
    for (let root = 0; root < count; root++) {
      if (cycles.find(root) !== root) continue;
      let classKey = 0;
      let excess = 0;
      let place = root;
      do {
        classKey ^= classKeys[members[place]];
        excess += error.get(members[place]) ? -weights[members[place]] : weights[members[place]];
        place = nexts[place];
      } while (place !== root);
      if (classKey !== 0 || excess > MAX_EXCESS) continue;
      const cycle = [members[root]];
      for (place = nexts[root]; place !== root; place = nexts[place]) cycle.push(members[place]);
      candidate.energy += this.freeEnergy.flipIfLower(error, cycle);
    }
  }

  /** Joins the members that share a check. Returns how many members there are. */
  private findCycles(first: Bits, second: Bits): number {
    const { difference, members, cycles, nexts, placeAt } = this;
    const { starts, entries } = this.mechanisms.checks;
    difference.copyFrom(first);
    difference.xor(second);
    const count = difference.writeOnes(members);
    for (let place = 0; place < count; place++) {
      cycles.reset(place);
      nexts[place] = place;
      for (let at = starts[members[place]], end = starts[members[place] + 1]; at < end; at++) {
        const other = placeAt[entries[at]];
        placeAt[entries[at]] = place;
        if (other < 0) continue;
        const root = cycles.find(other);
        if (!cycles.join(root, place)) continue;
        const next = nexts[root];
        nexts[root] = nexts[place];
        nexts[place] = next;
      }
    }
    for (let place = 0; place < count; place++) {
      for (let at = starts[members[place]], end = starts[members[place] + 1]; at < end; at++) placeAt[entries[at]] = -1;
    }
    return count;
  }
}
