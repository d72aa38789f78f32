import { type Header, splitLines, USUAL_HEADER } from "./table.js";

/** Our rows, unlike other tools', always end in custom counts. */
const OUR_METADATA = '"gaugekit":';

function isWholeJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether the text after a file's last line end is a line that a crash cut short. Anything else,
 * such as a whole row that an editor saved without a line end, must be kept.
 */
export function isTorn(tail: string, header: Header | undefined): boolean {
  // A power cut can leave zeros, and any cut can fall inside a character.
  const text = tail.replace(/[\0\uFFFD]+$/, "");
  const usual = USUAL_HEADER.columns.join();
  if (text.trim() === "") return text !== tail;
  if (!header) return usual.startsWith(text) && tail !== usual;
  if (header.columns[0] === "shots" && !/^\s*\d/.test(text)) return false;
  if (text !== tail) return true;
  let fields: string[];
  try {
    [fields] = splitLines([text], header.delimiter);
  } catch {
    return true;
  }
  const [metadata, custom] = ["json_metadata", "custom_counts"].map(
    (name) => fields[header.columns.indexOf(name)] ?? "",
  );
  if (fields.length < header.columns.length - 1) return true;
  if (custom !== "") return custom.startsWith("{") && !custom.endsWith("}");
  if (metadata.includes(OUR_METADATA) && header.columns.includes("custom_counts")) return true;
  return !metadata.endsWith("}") && !isWholeJson(metadata);
}
