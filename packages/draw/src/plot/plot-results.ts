import type { TaskResult } from "@gaugekit/simulate/portable";
import { columnsFor, grid, legend, padded, paragraph, stack } from "../svg/blocks.js";
import { svgDocument } from "../svg/markup.js";
import { PAPER } from "../svg/palette.js";
import { arrangePanels } from "./arrange.js";
import { boundKey, intervalKey } from "./curve.js";
import { checkOptions, type PlotOptions } from "./options.js";
import { drawHeading, drawPanel, horizontalAxis, indented, rateAxis } from "./panel.js";

function quantityOf({ count, per }: PlotOptions): string {
  const unit = per === "round" ? " per round" : "";
  if (count === undefined) return `Logical failure rate${unit}`;
  const logical = /^logical_(\d+)$/.exec(count);
  return logical
    ? `Failure rate of logical ${logical[1]}${unit}`
    : `${count.replaceAll("_", " ")} per ${per ?? "shot"}`;
}

/**
 * A standalone SVG of failure rate against p or size, with a panel for each code, noise model and decoder.
 *
 * @example
 * const svg = plotResults(results, { x: "size", per: "round", overlay: true, labels: { correlated: "Ours" } });
 */
export function plotResults(results: readonly TaskResult[], options: PlotOptions = {}): string {
  checkOptions(options);
  const { title = "", x = "p", per, xScale = "linear", count, xLabel, yLabel = quantityOf(options) } = options;
  const panels = arrangePanels(results, options);
  const y = rateAxis(panels, options.yScale ?? (x === "size" || per === "round" ? "log" : "linear"));
  const columns = options.columns ?? columnsFor(panels.length);
  const headings = panels.map(drawHeading);
  const blocks = panels.map((panel, at) => {
    const first = at - (at % columns);
    const height = Math.max(...headings.slice(first, first + columns).map((heading) => heading.height));
    return stack(
      [
        { ...headings[at], height },
        drawPanel(panel, horizontalAxis(panel, panels, xScale, x), y, { x, xLabel, yLabel }),
      ],
      6,
    );
  });
  const body = grid(blocks, columns, [16, 16]);
  const hasBounds = panels.some(({ curves }) => curves.some(({ points }) => points.some(({ rate }) => rate === 0)));
  const keys = [intervalKey(), ...(hasBounds ? [boundKey(count === undefined ? "failures" : "events")] : [])];
  const heading = indented(body.width, (width) => paragraph(title, 15, 0.92 * width, { "font-weight": "bold" }));
  const whole = stack([heading, body, indented(body.width, (width) => legend(keys, width))], 6);
  return svgDocument(
    padded(whole, 12),
    title || `${yLabel} against ${x === "p" ? "physical error rate" : "size"}`,
    PAPER,
  );
}
