/**
 * Finds the local checks behind detectors that are listed in another basis, such as a row-reduced one.
 *
 * A check weighs as many faults as flip it, and the local ones are the lightest sums of detectors. As in
 * information-set decoding, elimination on random pivots leaves each light sum alone in a row with a fair
 * chance: in a graph the pivots are a spanning tree, and its leaves are single nodes. The lightest
 * independent rows of many such rounds are the new basis. Ties, such as the neighbouring rows of a
 * Bacon-Shor code against all pairs with its last row, are settled by lowering Σ (checks of a fault)².
 */
import { Bits, createRandom, DenseSpan, type FaultModel, type Random, SparseMatrix } from "@gaugekit/core";

export interface LightChecks {
  /** One row per check: the detectors whose parity it is. The rows are independent. */
  readonly basis: SparseMatrix;
  /** Further local checks that depend on those, such as the last face of a closed surface. */
  readonly redundant: SparseMatrix;
  /** The weight of the basis over that of the lightest independent detectors. */
  readonly weightRatio: number;
}

interface Check {
  readonly faults: Bits;
  readonly detectors: Bits;
  weight: number;
}

/** In operations on words. */
const MAX_WORK = 2e9;
const MIN_ROUNDS = 10;
const MAX_ROUNDS = 160;
/** The search ends after this many rounds without a lighter basis. */
const PATIENCE = 48;
const MAX_BALANCING_SWEEPS = 200;

const copyOf = ({ faults, detectors, weight }: Check): Check => ({
  faults: faults.clone(),
  detectors: detectors.clone(),
  weight,
});
const weightOf = (checks: readonly Check[]): number => checks.reduce((sum, { weight }) => sum + weight, 0);

function add(target: Check, source: Check): void {
  target.faults.xor(source.faults);
  target.detectors.xor(source.detectors);
}

function lightestIndependent(checks: readonly Check[], rank: number, part: "faults" | "detectors"): Check[] {
  const span = new DenseSpan(checks.length);
  return checks.toSorted((a, b) => a.weight - b.weight).filter((check) => span.rank < rank && span.add(check[part]));
}

function eliminateAtRandom(basis: readonly Check[], random: Random): Check[] {
  const rows = basis.map((check) => ({ check: copyOf(check), key: random.uint32() }));
  const checks = rows.sort((a, b) => a.key - b.key).map(({ check }) => check);
  for (const check of checks) {
    const ones = check.faults.ones();
    const pivot = ones[random.below(ones.length)];
    for (const other of checks) if (other !== check && other.faults.get(pivot)) add(other, check);
  }
  for (const check of checks) check.weight = check.faults.count();
  return checks;
}

/** Adds checks to one another while that lowers Σ (checks of a fault)², and now and then where it makes no odds. */
function balance(checks: readonly Check[], random: Random): void {
  const holders = Array.from({ length: checks[0].faults.length }, () => new Set<Check>());
  for (const check of checks) for (const fault of check.faults.ones()) holders[fault].add(check);
  for (let sweep = 0, idle = 0; sweep < MAX_BALANCING_SWEEPS && idle < PATIENCE; sweep++, idle++) {
    let moved = false;
    for (const source of checks) {
      const ones = source.faults.ones();
      const cost = ones.reduce((sum, fault) => sum + 2 * holders[fault].size + 1, 0);
      const savings = new Map<Check, number>();
      for (const fault of ones) {
        for (const other of holders[fault]) savings.set(other, (savings.get(other) ?? 0) + 4 * holders[fault].size);
      }
      savings.delete(source);
      const [target, saving] = [...savings].reduce((a, b) => (b[1] + random.float() > a[1] + 0.5 ? b : a), [source, 0]);
      moved ||= saving >= cost;
      if (saving < cost || (saving === cost && random.below(2) === 0)) continue;
      if (saving > cost) idle = 0;
      add(target, source);
      target.weight = target.faults.count();
      for (const fault of ones) if (!holders[fault].delete(target)) holders[fault].add(target);
    }
    if (!moved) return;
  }
}

/** The candidates that are no heavier than the basis, and that no member of it makes lighter. */
function redundantChecks(candidates: readonly Check[], basis: readonly Check[]): Check[] {
  const kept = [...basis];
  const lightens = (check: Check, ones: readonly number[], other: Check): boolean =>
    other.weight < 2 * check.weight && 2 * ones.filter((fault) => other.faults.get(fault)).length > other.weight;
  for (const check of candidates) {
    const ones = check.faults.ones();
    if (!kept.some((other) => lightens(check, ones, other))) kept.push(check);
  }
  return kept.slice(basis.length);
}

/** Undefined for a model that is too large for dense elimination. */
export function findLightChecks({ detectors }: FaultModel): LightChecks | undefined {
  const { rowCount: faultCount, columnCount: detectorCount } = detectors;
  const rounds = Math.min(MAX_ROUNDS, MAX_WORK / ((detectorCount ** 2 * (faultCount + detectorCount)) / 64));
  if (rounds < MIN_ROUNDS || detectors.entries.length === 0) return undefined;
  const listed = Array.from(detectors.transpose().rows(), (row, detector) => ({
    faults: Bits.fromOnes(faultCount, row),
    detectors: Bits.fromOnes(detectorCount, [detector]),
    weight: row.length,
  }));
  const random = createRandom("light checks");
  let basis = lightestIndependent(listed, detectorCount, "faults");
  const listedWeight = weightOf(basis);
  let seen = new Map<string, Check>();
  // A basis that the first rounds cannot lighten is the local one already.
  for (let round = 0, idle = PATIENCE - MIN_ROUNDS / 2; round < rounds && idle < PATIENCE; round++, idle++) {
    const heaviest = basis[basis.length - 1].weight;
    const light = [...seen.values(), ...basis, ...eliminateAtRandom(basis, random)];
    seen = new Map(light.filter(({ weight }) => weight <= heaviest).map((one) => [one.detectors.words.join(), one]));
    const lighter = lightestIndependent([...seen.values()], basis.length, "detectors");
    if (weightOf(lighter) >= weightOf(basis)) continue;
    [basis, idle] = [lighter, 0];
  }
  basis = basis.map(copyOf);
  balance(basis, random);
  const heaviest = Math.max(...basis.map(({ weight }) => weight));
  const candidates = [...seen.values()].filter(({ weight }) => weight <= heaviest);
  const matrixOf = (checks: readonly Check[]): SparseMatrix =>
    SparseMatrix.fromRows(
      detectorCount,
      checks.toSorted((a, b) => a.faults.nextOne(0) - b.faults.nextOne(0)).map((check) => check.detectors.ones()),
    );
  return {
    basis: matrixOf(basis),
    redundant: matrixOf(redundantChecks(candidates, basis)),
    weightRatio: weightOf(basis) / listedWeight,
  };
}
