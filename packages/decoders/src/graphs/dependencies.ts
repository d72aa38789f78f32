import { Bits, Elimination, type FaultModel, SparseMatrix, stackRows } from "@gaugekit/core";
import { LinearHash } from "./linear-hash.js";

/** Every sum of the dependencies is tried up to this many of them; past it, only the basis. */
const MAX_ENUMERATED = 4;
const MAX_TRIED = 16;

/** Detectors that equal an earlier one, or the product of two. Their dependencies are no graphs, and would hide those that are. */
function repeatedDetectors({ detectors }: FaultModel): number[] {
  const faultsOfDetector = detectors.transpose();
  const hash = new LinearHash(faultsOfDetector);
  const seen = new Set([0]);
  const repeated: number[] = [];
  for (let detector = 0; detector < detectors.columnCount; detector++) {
    const repeatsWith = (other: number): boolean => other < detector && seen.has(hash.ofSum(detector, other));
    if (
      seen.has(hash.of(detector)) ||
      faultsOfDetector.row(detector).some((fault) => detectors.row(fault).some(repeatsWith))
    ) {
      repeated.push(detector);
    } else seen.add(hash.of(detector));
  }
  return repeated;
}

function sumsOf(basis: readonly Bits[]): Bits[] {
  if (basis.length > MAX_ENUMERATED) return basis.slice(0, MAX_TRIED);
  return Array.from({ length: 2 ** basis.length - 1 }, (_, index) => {
    const sum = new Bits(basis[0].length);
    for (const [at, vector] of basis.entries()) if (((index + 1) >>> at) & 1) sum.xor(vector);
    return sum;
  });
}

/** Lists of detectors whose product no fault flips. */
export function findDependencies(faults: FaultModel): number[][] {
  const width = faults.detectors.columnCount;
  const leftOut = SparseMatrix.fromRows(
    width,
    repeatedDetectors(faults).map((detector) => [detector]),
  );
  const basis = new Elimination(stackRows(width, [leftOut, faults.detectors])).nullspace();
  return sumsOf(basis).map((sum) => sum.ones());
}
