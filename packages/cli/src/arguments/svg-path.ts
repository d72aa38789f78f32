import { extname } from "node:path";
import { InvalidArgumentError } from "commander";

/** Refuses a name such as plot.png or results.csv, which would get SVG under a false name or lose what it holds. */
export function svgPath(path: string): string {
  if (["", ".svg"].includes(extname(path).toLowerCase())) return path;
  throw new InvalidArgumentError(
    "Pictures are SVG, so give a name that ends in .svg. rsvg-convert makes PDF or PNG of it.",
  );
}
