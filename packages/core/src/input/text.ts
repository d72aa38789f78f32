import { InputError, LimitError, messageOf } from "../errors.js";

const MAX_JSON_DEPTH = 64;

/** The encoding that the first bytes of a text file show. */
export function detectEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return "utf-16be";
  return "utf-8";
}

export function notText(fileName: string): InputError {
  return new InputError(`${fileName} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
}

/** The text of a UTF-8 or UTF-16 file, without its byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  let text: string | undefined;
  try {
    text = new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = undefined;
  }
  if (text === undefined || text.includes("\0")) throw notText(fileName);
  return text.replace(/^\uFEFF+/, "").replace(/\r+\n|\r/g, "\n");
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split("\n").length;
}

/** `JSON.parse` keeps only the last of two equal keys, and sets no limit on nesting. */
function checkStructure(text: string, fileName: string): void {
  const open: Set<string>[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "{" || character === "[") {
      if (open.push(new Set()) > MAX_JSON_DEPTH) {
        throw new LimitError(`${fileName} is nested more than ${MAX_JSON_DEPTH} levels deep.`);
      }
    } else if (character === "}" || character === "]") open.pop();
    else if (character === '"') {
      const start = at;
      for (at++; text[at] !== '"'; at++) if (text[at] === "\\") at++;
      let after = at + 1;
      while (text[after] <= " ") after++;
      if (text[after] !== ":") continue;
      const key: string = JSON.parse(text.slice(start, at + 1));
      const keys = open[open.length - 1];
      if (keys.has(key)) {
        throw new InputError(
          `${fileName}, line ${lineAt(text, start)}: the key ${JSON.stringify(key)} is given twice.`,
        );
      }
      keys.add(key);
    }
  }
}

/** Parses JSON, with an error that names the file and the line. */
export function parseJson(text: string, fileName: string): unknown {
  if (text.trim() === "") throw new InputError(`${fileName} is empty.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error));
    const where = position ? `${fileName}, line ${lineAt(text, Number(position[1]))},` : fileName;
    throw new InputError(`${where} is not valid JSON: ${messageOf(error).replace(/\s+/g, " ")}`);
  }
  checkStructure(text, fileName);
  return value;
}
