import { InputError } from "@gaugekit/core";
import type { MatrixText } from "./matrix-text.js";

/** A spreadsheet's hint at its separator, or one of its empty rows. */
const NO_ROW = /^(?:sep=.?|[\s,;"]*)$/i;
/** Not a spreadsheet's error, such as #N/A or #REF!, which would take its whole row with it. */
const COMMENT = /#(?!N\/?[ADV]\b|[^\s,;]+[!?])/;

/** Between semicolons or tabs, a comma is a decimal one. A bar may part the X columns from the Z columns. */
function splitRow(text: string): string[] {
  const bare = text.replaceAll('"', "");
  if (/^[01]+(?:\s*\|\s*[01]+)?$/.test(bare)) return [...bare.replace(/[\s|]/g, "")];
  const separator = [";", "\t", ","].find((mark) => bare.includes(mark));
  const cells = separator ? bare.split(separator).map((cell) => cell.trim()) : bare.split(/\s+/);
  while (cells.at(-1) === "") cells.pop();
  return cells.filter((cell) => cell !== "|").map((cell) => (separator === "," ? cell : cell.replace(",", ".")));
}

/** Reads rows of 0 and 1: unbroken, or parted by spaces, tabs, commas or semicolons. `#` starts a comment. */
export function readDenseRows(file: MatrixText): void {
  let width = 0;
  let row = 0;
  for (const line of file.lines()) {
    const { number } = line;
    const text = line.text.split(COMMENT, 1)[0].trim();
    if (NO_ROW.test(text)) continue;
    const entries = splitRow(text);
    if (row === 0) {
      width = entries.length;
      file.setWidth(number, width);
    }
    file.growTo(number, row + 1);
    for (const [column, entry] of entries.entries()) if (file.isOne(number, entry)) file.set(number, row, column);
    if (entries.length !== width) {
      file.refuse(number, `this row has ${entries.length} entries, but the row on line ${file.widthLine} has ${width}`);
    }
    row++;
  }
  if (row === 0) throw new InputError(`${file.fileName} holds no rows.`);
}
