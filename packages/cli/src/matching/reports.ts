import { type ModelDecoder, NotApplicableError } from "@gaugekit/core";
import type { Context } from "../context.js";
import { printMessage } from "../failure.js";

const FIGURE_DECIMALS = 9;

/** What a user should know of a decoder before trusting its answers. */
export interface Notes {
  readonly reason?: string;
  readonly warnings: readonly string[];
}

export function notesOf(decoder: ModelDecoder): Notes {
  return {
    reason: decoder.reason && `Using ${decoder.chain}. ${decoder.reason}`,
    warnings: decoder.warnings?.() ?? [],
  };
}

export function printNotes({ reason, warnings }: Notes, context: Pick<Context, "warn">): void {
  if (reason !== undefined) printMessage("note", reason);
  for (const warning of warnings) context.warn(warning);
}

export function requireGap(decoder: ModelDecoder): NonNullable<ModelDecoder["predictWithGap"]> {
  if (decoder.predictWithGap) return decoder.predictWithGap.bind(decoder);
  throw new NotApplicableError(
    `The decoder ${decoder.chain} gives no gap for --gap_out. Use symmetry, correlated, precise or bp-osd.`,
  );
}

/** A line of `--gap_out` or `--weights_out`. */
export function formatFigure(figure: number): string {
  return `${figure.toFixed(FIGURE_DECIMALS)}\n`;
}
