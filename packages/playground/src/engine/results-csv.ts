import type { COLUMNS } from "@gaugekit/simulate/internal/results/row";
import type { TaskResult } from "@gaugekit/simulate/portable";
import { stringify } from "csv-stringify/browser/esm/sync";

type Row = Record<(typeof COLUMNS)[number], string | number>;

/**
 * A sweep as a results file in sinter's format. The page cannot take a decoder's fingerprint, so its rows must never be
 * added to or resumed as those of `simulate`: their ids and metadata both say where they come from. Each sweep has
 * its own seed, which the ids hold, so two sweeps share neither ids nor shots.
 */
export function formatSweep(results: readonly TaskResult[], seed: number): string {
  const rows = results.map(
    ({ shots, errors, discards, seconds, decoder, metadata, customCounts }, at): Row => ({
      shots,
      errors,
      discards,
      seconds: seconds.toFixed(4),
      decoder,
      strong_id: `playground-${seed}-${at}`,
      json_metadata: JSON.stringify({ ...metadata, source: "playground" }),
      custom_counts: JSON.stringify(customCounts),
    }),
  );
  return stringify(rows, { header: true });
}
