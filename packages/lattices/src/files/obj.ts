import { InputError, LimitError } from "@gaugekit/core";
import { MAX_FLAGS } from "../flag-map/flag-map.js";
import { contentLines, type Line, REAL_NUMBER } from "./mesh-lines.js";

/** Statements about textures, normals, groups and materials, none of which changes the surface. */
const IGNORED = new Set("vt vn vp g o s mg mtllib usemtl maplib usemap lod bevel c_interp d_interp".split(" "));
/** A vertex, then maybe a texture coordinate and a normal: 7, 7/2, 7//3 or 7/2/3. */
const CORNER = /^([+-]?\d+)(?:\/[+-]?\d*){0,2}$/;

export function startsAsObj(text: string): boolean {
  const keyword = contentLines(text).next().value?.words[0] ?? "";
  return keyword === "v" || keyword === "f" || IGNORED.has(keyword);
}

/** A backslash at the end of a line joins the next one to it. */
function* statements(text: string): Generator<Line> {
  let open: { number: number; words: string[] } | undefined;
  for (const { number, words } of contentLines(text)) {
    open ??= { number, words: [] };
    for (const word of words) if (word !== "\\") open.words.push(word.replace(/\\$/, ""));
    if (words[words.length - 1].endsWith("\\")) continue;
    yield open;
    open = undefined;
  }
  if (open) yield open;
}

/** The faces of a Wavefront OBJ mesh. Vertices keep the file's numbers, which count from 1. */
export function parseObj(text: string, fileName: string): number[][] {
  function refuse(line: number, reason: string): never {
    throw new InputError(`${fileName}, line ${line}: ${reason}.`);
  }
  const quote = (word: string = ""): string => JSON.stringify(word.slice(0, 40));
  const vertexLines: number[] = [];
  const faces: { line: number; vertices: number[] }[] = [];
  function readCorner(line: number, word: string): number {
    const index = Number(
      CORNER.exec(word)?.[1] ?? refuse(line, `expected a vertex's number, but found ${quote(word)}`),
    );
    const vertex = index < 0 ? vertexLines.length + 1 + index : index;
    return vertex > 0 ? vertex : refuse(line, `there is no vertex ${index}: OBJ counts from 1, or back from −1`);
  }

  for (const { number, words } of statements(text)) {
    const [keyword, ...values] = words;
    if (keyword === "v") {
      if (values.length < 2 || !values.every((value) => REAL_NUMBER.test(value))) {
        refuse(number, `expected the coordinates of vertex ${vertexLines.length + 1}`);
      }
      vertexLines.push(number);
    } else if (keyword === "f") {
      if (values.length < 3) refuse(number, "a face needs at least three vertices");
      faces.push({ line: number, vertices: values.map((word) => readCorner(number, word)) });
    } else if (!IGNORED.has(keyword)) {
      refuse(
        number,
        `${quote(keyword)} is not read: a lattice has only vertices (v) and faces (f), and no loose lines or curves`,
      );
    }
    if (Math.max(vertexLines.length, faces.length) > MAX_FLAGS / 4) {
      throw new LimitError(`${fileName}, line ${number}: the mesh is past the limit of ${MAX_FLAGS / 4} edges.`);
    }
  }

  for (const { line, vertices } of faces) {
    const stray = vertices.find((vertex) => vertex > vertexLines.length);
    if (stray) refuse(line, `there is no vertex ${stray}: the file has ${vertexLines.length}`);
  }
  const used = new Set(faces.flatMap(({ vertices }) => vertices));
  const unused = vertexLines.findIndex((_, at) => !used.has(at + 1));
  if (unused >= 0)
    refuse(vertexLines[unused], `vertex ${unused + 1} lies in no face. Remove unused vertices from the mesh`);
  return faces.map(({ vertices }) => vertices);
}
