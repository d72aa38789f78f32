import {
  Bits,
  DenseSpan,
  type FaultModel,
  groupEqualRows,
  joinColumns,
  type NoisyCode,
  NotApplicableError,
} from "@gaugekit/core";
import { candidateSheets } from "./candidates.js";
import { fragility } from "./fragility.js";
import { approximateReadings, exactReadings, type Reading } from "./readings.js";
import { type ChosenSheet, shareOf } from "./share.js";
import { edgeProbabilities, type Sheet } from "./sheet.js";

/** The erasure rate is not in the fault model. Any small one ranks the sheets about alike. */
const NOMINAL_ERASURE = 0.01;

function sturdiestFirst(faults: FaultModel, sheets: readonly Sheet[]): Sheet[] {
  const probabilities = faults.probabilities.slice();
  for (const fault of faults.heralds?.entries ?? [])
    probabilities[fault] += (0.5 - probabilities[fault]) * NOMINAL_ERASURE;
  // Rounded, so that sheets which are alike keep their order on every machine.
  const scoreOf = (sheet: Sheet): number => Math.fround(fragility(sheet, edgeProbabilities(sheet, probabilities)));
  return sheets
    .map((sheet) => ({ sheet, score: scoreOf(sheet) }))
    .sort((a, b) => a.score - b.score)
    .map(({ sheet }) => sheet);
}

/** One graph can only tell of logicals that commute, so readings that do not are guesses. */
function allCommute(readings: readonly Reading[]): boolean {
  const clash = (a: Bits, b: Bits): boolean => a.ones().filter((logical) => b.get(logical ^ 1)).length % 2 === 1;
  return readings.every((a) => readings.every((b) => !clash(a.logicals, b.logicals)));
}

/** Whether two faults look alike to the detectors but not to the logicals. */
function hasLogicalPair({ detectors, observables }: FaultModel): boolean {
  const seen = groupEqualRows(detectors).firstRows.length;
  return groupEqualRows(joinColumns(detectors, observables)).firstRows.length > seen;
}

/** Takes the sturdiest graphs until they span the logicals. With `refine`, each graph takes in all the checks that it can. */
export function selectSheets(noisyCode: NoisyCode, refine: boolean): ChosenSheet[] {
  const faults = noisyCode.faults();
  const logicalCount = faults.observables.columnCount;
  const sheets = sturdiestFirst(faults, candidateSheets(noisyCode, refine));
  const span = new DenseSpan(logicalCount);
  const basis: { sheet: Sheet; reading: Reading }[] = [];
  const extend = (readingsOf: (sheet: Sheet) => Reading[]): void => {
    for (const sheet of sheets) {
      if (span.rank === logicalCount) return;
      for (const reading of readingsOf(sheet)) {
        if (span.express(reading.logicals)) continue;
        span.add(reading.logicals);
        basis.push({ sheet, reading });
      }
    }
  };
  extend((sheet) => exactReadings(faults, sheet));
  // On a graph that was only found, a loose fit may mean that it is no symmetry at all.
  if (span.rank < logicalCount && (noisyCode.symmetries().length > 0 || hasLogicalPair(faults))) {
    extend((sheet) => {
      const readings = approximateReadings(faults, sheet);
      return allCommute(readings) ? readings : [];
    });
  }
  if (span.rank < logicalCount) {
    if (refine) return selectSheets(noisyCode, false);
    throw new NotApplicableError(
      `This code cannot be decoded by matching: its ${sheets.length} matching graphs predict ${span.rank} of its ${logicalCount} logicals. Use bp-osd.`,
    );
  }

  const recipes = Array.from({ length: logicalCount }, (_, logical) =>
    (span.express(Bits.fromOnes(logicalCount, [logical])) as Bits).ones().map((at) => basis[at]),
  );
  // Without logicals any graph will do, and one still makes for a light correction.
  const used =
    logicalCount === 0 ? sheets.slice(0, 1) : sheets.filter((sheet) => basis.some((entry) => entry.sheet === sheet));
  const usesOf = (sheet: Sheet): Reading[][] =>
    recipes.map((recipe) => recipe.filter((entry) => entry.sheet === sheet).map(({ reading }) => reading));
  return used.map((sheet) => shareOf(faults, sheet, usesOf(sheet)));
}
