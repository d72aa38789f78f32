import { checkSchema, InputError, parseJson, type SchemaCompiler } from "@gaugekit/core";
import { glueFaces } from "./faces.js";
import { parseObj, startsAsObj } from "./obj.js";
import { hasOffKeyword, parseOff } from "./off.js";
import { type FacesOptions, latticeFileSchema } from "./schema.js";

function readFaces(text: string, fileName: string, compile?: SchemaCompiler): FacesOptions {
  if (text === "") throw new InputError(`${fileName} is empty.`);
  if (!/^\s*[{[]/.test(text)) {
    if (hasOffKeyword(text)) return { faces: parseOff(text, fileName) };
    if (startsAsObj(text) || /\.obj$/i.test(fileName)) return { faces: parseObj(text, fileName) };
    if (/\.off$/i.test(fileName)) return { faces: parseOff(text, fileName) };
  }
  if (!/^\s*\{/.test(text) && !/\.json$/i.test(fileName)) {
    throw new InputError(`${fileName} is neither JSON such as {"faces": [[0, 1, 5, 4], …]} nor an OFF or OBJ mesh.`);
  }
  const value = parseJson(text, fileName);
  checkSchema(latticeFileSchema, value, `${fileName} is not a lattice file`, compile);
  return value as FacesOptions;
}

/**
 * Reads a JSON, OFF or OBJ file into the options of the lattice `faces`, and checks that it is a closed
 * connected surface. A surface without a name of its own is named after the file.
 *
 * @example
 * const code = kit.code("tscc", { lattice: "faces", latticeOptions: parseLatticeFile(text, "mesh.off") });
 */
export function parseLatticeFile(text: string, fileName: string, compile?: SchemaCompiler): FacesOptions {
  const { faces, name } = readFaces(text.replace(/^\uFEFF+/, "").trimEnd(), fileName, compile);
  glueFaces(faces, fileName);
  return { faces, name: name ?? (fileName.split(/[\\/]/).pop() as string).replace(/\.(json|off|obj)$/i, "") };
}
