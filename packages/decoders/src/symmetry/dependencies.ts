import { Bits, createRandom, Elimination, type FaultModel, SparseMatrix, stackRows } from "@gaugekit/core";

/** Every sum of the dependencies is tried up to this many of them; past it, only the basis. */
const MAX_ENUMERATED = 4;
const MAX_TRIED = 16;

/** A hash of each detector's faults under which a product of detectors hashes to the xor of theirs. */
function linearHashes(faultsOfDetector: SparseMatrix): bigint[] {
  const random = createRandom("dependencies");
  const keys = Int32Array.from({ length: 2 * faultsOfDetector.columnCount }, () => random.uint32());
  return Array.from(faultsOfDetector.rows(), (row) => {
    const half = (offset: number): bigint =>
      BigInt(row.reduce((hash, fault) => hash ^ keys[2 * fault + offset], 0) >>> 0);
    return (half(0) << 32n) | half(1);
  });
}

/** Detectors that equal an earlier one, or the product of two. Their dependencies are no graphs, and would hide those that are. */
function repeatedDetectors({ detectors }: FaultModel): number[] {
  const faultsOfDetector = detectors.transpose();
  const hashes = linearHashes(faultsOfDetector);
  const seen = new Set([0n]);
  const repeated: number[] = [];
  hashes.forEach((hash, detector) => {
    const repeatsWith = (other: number): boolean => other < detector && seen.has(hash ^ hashes[other]);
    if (seen.has(hash) || faultsOfDetector.row(detector).some((fault) => detectors.row(fault).some(repeatsWith))) {
      repeated.push(detector);
    } else seen.add(hash);
  });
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
