import type { Bits, FaultModel } from "@gaugekit/core";
import { BeliefPropagation } from "./belief-propagation.js";
import { ClassTally } from "./class-tally.js";
import { Clusters, type Region } from "./clusters.js";
import { FaultBasis } from "./fault-basis.js";
import { IndexSet } from "./index-set.js";
import { LighterSearch, MAX_SEARCHED_FAULTS } from "./lighter-search.js";
import { MAX_EXHAUSTIVE, OrderedStatistics } from "./ordered-statistics.js";
import type { Priors } from "./priors.js";
import { Estimate, type TannerGraph, tannerGraph } from "./tanner-graph.js";
import { WeightBound } from "./weight-bound.js";

/** A model with no more detectors is small: it is searched as one region, without clusters. */
export const MAX_SMALL_DETECTORS = 512;
/** Up to this many detectors, regions that would cover the model between them are searched as one. */
const MAX_WHOLE_DETECTORS = 4096;
/** The detectors of the region around a group of faults: this many, and some more for each fault. */
const REGION_DETECTORS = 128;
const DETECTORS_PER_FAULT = 8;

export interface SolverSettings {
  readonly order: number;
  readonly iterations: number;
  readonly isSmall: boolean;
}

function countUpTo(length: number): Int32Array {
  return new Int32Array(length).map((_, at) => at);
}

function regionSize(group: readonly number[]): number {
  return Math.min(REGION_DETECTORS + DETECTORS_PER_FAULT * group.length, MAX_WHOLE_DETECTORS);
}

/**
 * Finds likely faults that flip a given set of detectors.
 *
 * 1. Belief propagation estimates the odds of each fault, and the likely ones are a first estimate.
 * 2. Clusters grow from the detectors that this leaves unexplained, until each can be solved by itself.
 * 3. A bound on the weight tells which groups of faults may be too heavy, whichever step they came from.
 * 4. Ordered statistics searches the region around each such group.
 * 5. Branch and bound looks for lighter faults in place of each small group that is still in doubt.
 */
export class FaultSolver {
  /** The answer to the last shot. */
  readonly faults: IndexSet;
  private readonly graph: TannerGraph;
  private readonly priors: Priors;
  private readonly settings: SolverSettings;
  private readonly estimate: Estimate;
  private readonly beliefs: BeliefPropagation;
  private readonly basis: FaultBasis;
  private readonly clusters: Clusters;
  private readonly bound: WeightBound;
  private readonly tally: ClassTally;
  private readonly statistics: OrderedStatistics;
  private readonly lighter: LighterSearch;
  private readonly whole: Region | undefined;
  /** Whether a search tries every solution, and so is maximum likelihood. */
  private readonly isExhaustive: boolean = false;
  /** The detectors that lay well inside a region of this shot. */
  private readonly searched: IndexSet;

  constructor(
    { detectors, observables }: Pick<FaultModel, "detectors" | "observables">,
    priors: Priors,
    settings: SolverSettings,
  ) {
    const graph = tannerGraph(detectors);
    this.graph = graph;
    this.priors = priors;
    this.settings = settings;
    this.estimate = new Estimate(graph);
    this.faults = this.estimate.faults;
    this.beliefs = new BeliefPropagation(graph, priors.usualOdds);
    this.basis = new FaultBasis(detectors);
    this.clusters = new Clusters(graph, this.beliefs.meanOdds, priors.weights);
    this.bound = new WeightBound(graph, priors.weights);
    this.tally = new ClassTally(observables, priors.weights);
    this.statistics = new OrderedStatistics(this.basis, this.tally, priors.weights, settings.order);
    this.lighter = new LighterSearch(graph, priors.weights);
    this.searched = new IndexSet(detectors.columnCount);
    if (detectors.columnCount > MAX_WHOLE_DETECTORS) return;
    const flippable = countUpTo(detectors.columnCount).filter((detector) => graph.faultsOf.rowWeight(detector) > 0);
    this.whole = { detectors: flippable, faults: countUpTo(detectors.rowCount) };
    if (detectors.rowCount > detectors.columnCount + MAX_EXHAUSTIVE) return;
    this.statistics.search(this.whole, this.estimate.fired, priors.odds);
    this.isExhaustive = this.statistics.wasExhaustive;
  }

  /**
   * Finds `faults` that flip just these detectors, and returns their weight, or `Infinity` when there are none. Where
   * a small model was searched it is the weight of their class: −ln of the summed probability of the solutions that were
   * found in it. `alwaysSearch` asks for that even where the answer is in no doubt.
   */
  solve(syndrome: Bits, alwaysSearch: boolean = false): number {
    const { estimate, priors, settings, whole, bound } = this;
    estimate.reset(syndrome);
    if (estimate.fired.members().some((detector) => this.graph.faultsOf.rowWeight(detector) === 0)) return Infinity;
    this.beliefs.run(estimate, priors.erased, settings.iterations);
    if (whole && this.isExhaustive) return this.search(whole);
    let isSearched: boolean;
    let classWeight: number | undefined;
    if (whole && settings.isSmall) {
      isSearched = alwaysSearch || estimate.unexplained.size > 0 || bound.doubtfulGroups(estimate).length > 0;
      if (isSearched) classWeight = this.search(whole);
      if (classWeight === Infinity) return Infinity;
    } else {
      if (!this.clusters.explain(estimate, this.basis)) return Infinity;
      const groups = bound.doubtfulGroups(estimate);
      isSearched = groups.length > 0;
      this.searchRegions(groups);
    }
    if (this.replaceHeavyGroups(isSearched)) classWeight = undefined;
    return classWeight ?? priors.weightOf(estimate.faults);
  }

  private searchRegions(groups: readonly number[][]): void {
    const covered = groups.reduce((sum, group) => sum + regionSize(group), 0);
    this.searched.clear();
    if (this.whole && covered >= this.whole.detectors.length) this.search(this.whole);
    else for (const group of groups) this.searchAround(group);
  }

  private searchAround(group: readonly number[]): void {
    const { searched } = this;
    if (group.every((fault) => this.graph.detectorsOf.row(fault).every((detector) => searched.has(detector)))) return;
    const region = this.clusters.regionAround(group, regionSize(group));
    for (const detector of region.detectors.subarray(0, region.detectors.length / 2)) searched.add(detector);
    this.search(region);
  }

  /** Replaces the estimate's faults in a region by the lightest of the likeliest class, and returns that class's weight. */
  private search(region: Region): number {
    const { estimate, tally, beliefs, statistics } = this;
    const present: number[] = [];
    for (let at = 0; at < region.faults.length; at++) {
      if (estimate.faults.has(region.faults[at])) present.push(region.faults[at]);
    }
    tally.clear();
    const wasSolved = estimate.unexplained.size === 0;
    if (wasSolved) tally.add(present);
    for (const fault of present) estimate.flip(fault);
    if (!statistics.search(region, estimate.unexplained, beliefs.meanOdds)) return Infinity;
    // Beliefs that never settled end far from their mean, and so give another basis.
    if (!wasSolved && !statistics.wasExhaustive) statistics.search(region, estimate.unexplained, beliefs.odds);
    // Where classes compete, one more basis finds more of their solutions.
    if (tally.classCount > 1 && !statistics.wasExhaustive)
      statistics.search(region, estimate.unexplained, beliefs.firstOdds);
    const { faults, weight } = tally.likeliest();
    for (const fault of faults) estimate.flip(fault);
    return weight;
  }

  /** Returns whether any was replaced. */
  private replaceHeavyGroups(wasInDoubt: boolean): boolean {
    const { estimate } = this;
    if (this.settings.order === 0) return false;
    // A few faults are one group, since those that should replace them may join what they leave apart.
    const isFew = estimate.faults.size > 1 && estimate.faults.size <= MAX_SEARCHED_FAULTS;
    if (!isFew && !wasInDoubt) return false;
    const groups = isFew ? [Array.from(estimate.faults.members())] : this.bound.doubtfulGroups(estimate);
    let isChanged = false;
    for (const group of groups) {
      const replacement = group.length <= MAX_SEARCHED_FAULTS && this.lighter.replacementFor(group);
      if (!replacement) continue;
      for (const fault of [...group, ...replacement]) estimate.flip(fault);
      isChanged = true;
    }
    return isChanged;
  }
}
