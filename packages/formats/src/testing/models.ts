export function rowsOf(matrix) {
  return Array.from(matrix.rows(), (row) => [...row]);
}

/** A decomposed model as its counts and a line of text for each fault. */
export function describeModel({ probabilities, partStarts, partDetectors, partObservables }) {
  const observables = rowsOf(partObservables);
  const parts = rowsOf(partDetectors).map((row, part) =>
    [...row.map((at) => `D${at}`), ...observables[part].map((at) => `L${at}`)].join(" "),
  );
  return {
    counts: [partDetectors.columnCount, partObservables.columnCount],
    faults: Array.from(
      probabilities,
      (p, at) => `${p}: ${parts.slice(partStarts[at], partStarts[at + 1]).join(" ^ ")}`,
    ),
  };
}
