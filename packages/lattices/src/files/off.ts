import { InputError, LimitError } from "@gaugekit/core";
import { MAX_FLAGS } from "../flag-map/flag-map.js";
import { contentLines, type Line, REAL_NUMBER } from "./mesh-lines.js";

/** Prefixes announce texture coordinates, colours, normals, a fourth coordinate and a stated dimension. */
const KEYWORD = /^(?:ST)?C?N?C?4?(n)?(?:OFF|off)(?![A-Za-z])/;
const WHOLE_NUMBER = /^\+?\d+$/;
const MAX_COLOUR_WORDS = 4;

export function hasOffKeyword(text: string): boolean {
  return KEYWORD.test(contentLines(text).next().value?.words[0] ?? "");
}

class OffReader {
  private readonly lines: Generator<Line, undefined>;
  private readonly fileName: string;

  constructor(text: string, fileName: string) {
    this.lines = contentLines(text);
    this.fileName = fileName;
  }

  read(): number[][] {
    const [vertexCount, faceCount] = this.readCounts();
    const vertexLines = Array.from({ length: vertexCount }, (_, vertex) => this.readVertex(vertex, vertexCount));
    const faces = Array.from({ length: faceCount }, (_, face) => this.readFace(face, faceCount, vertexCount));
    const extra = this.lines.next().value;
    if (extra)
      this.refuse(
        extra.number,
        `the file goes on past the ${vertexCount} vertices and ${faceCount} faces that its header counts`,
      );
    const used = new Set(faces.flat());
    const unused = vertexLines.findIndex((_, vertex) => !used.has(vertex));
    if (unused >= 0)
      this.refuse(vertexLines[unused], `vertex ${unused} lies in no face. Remove unused vertices from the mesh`);
    return faces;
  }

  private refuse(line: number, reason: string): never {
    throw new InputError(`${this.fileName}, line ${line}: ${reason}.`);
  }

  private next(wanted: string): Line {
    const line = this.lines.next().value;
    if (!line) throw new InputError(`${this.fileName} is cut off: it ends before ${wanted}.`);
    return line;
  }

  private requireAll(line: Line, words: readonly string[], pattern: RegExp, wanted: string): void {
    const stray = words.find((word) => !pattern.test(word));
    if (stray !== undefined)
      this.refuse(line.number, `expected ${wanted}, but found ${JSON.stringify(stray.slice(0, 40))}`);
  }

  /** The keyword is optional, and the counts may follow it on its line, even without a space. */
  private readCounts(): number[] {
    const wanted = "the counts of vertices, faces and edges";
    let line = this.next("the keyword OFF");
    const keyword = KEYWORD.exec(line.words[0]);
    let words = [line.words[0].slice(keyword?.[0].length), ...line.words.slice(1)].filter((word) => word !== "");
    if (words[0] === "BINARY") this.refuse(line.number, "binary OFF is not read. Save the mesh as text");
    const dimensionWords = keyword?.[1] ? 1 : 0;
    while (words.length <= dimensionWords) {
      line = this.next(wanted);
      words = [...words, ...line.words];
    }
    this.requireAll(line, words, WHOLE_NUMBER, keyword ? wanted : `the keyword OFF or ${wanted}`);
    const counts = words.slice(dimensionWords).map(Number);
    if (counts.length < 2 || counts.length > 3) this.refuse(line.number, `expected ${wanted}`);
    if (Math.max(counts[0], counts[1]) > MAX_FLAGS / 4) {
      throw new LimitError(
        `${this.fileName} counts ${counts[0]} vertices and ${counts[1]} faces, past the limit of ${MAX_FLAGS / 4} edges.`,
      );
    }
    return counts;
  }

  /** Only a mesh's connectivity defines a code, so this returns just the vertex's line. */
  private readVertex(vertex: number, vertexCount: number): number {
    const line = this.next(`vertex ${vertex} of the ${vertexCount} that its header counts`);
    this.requireAll(line, line.words, REAL_NUMBER, `the coordinates of vertex ${vertex}`);
    return line.number;
  }

  private readFace(face: number, faceCount: number, vertexCount: number): number[] {
    const line = this.next(`face ${face} of the ${faceCount} that its header counts`);
    this.requireAll(line, line.words.slice(0, 1), WHOLE_NUMBER, `the number of vertices of face ${face}`);
    const sides = Number(line.words[0]);
    const [corners, colour] = [line.words.slice(1, 1 + sides), line.words.slice(1 + sides)];
    if (corners.length < sides || colour.length > MAX_COLOUR_WORDS) {
      this.refuse(
        line.number,
        `face ${face} should have ${sides} vertices and at most a colour, but has ${line.words.length - 1} numbers`,
      );
    }
    this.requireAll(line, corners, WHOLE_NUMBER, `the vertices of face ${face}`);
    this.requireAll(line, colour, REAL_NUMBER, `the colour of face ${face}`);
    const vertices = corners.map(Number);
    const stray = vertices.find((vertex) => vertex >= vertexCount);
    if (stray !== undefined) {
      this.refuse(
        line.number,
        `face ${face} names vertex ${stray}, but OFF numbers the ${vertexCount} vertices from 0`,
      );
    }
    return vertices;
  }
}

/** The faces of an OFF mesh. */
export function parseOff(text: string, fileName: string): number[][] {
  return new OffReader(text, fileName).read();
}
