import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { ROOT, scratchFolder } from "../support/index.js";
import { createProject } from "../support/packed.js";

const COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules/@types")],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

/** A project outside the checkout that imports the built packages by name, as a user's does. */
export function linkedProject(): string {
  const folder = createProject(scratchFolder());
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  return folder;
}

export function saveFile(path: string, text: string): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

/** The complaints of the type checker about sources, which are given by file name. */
export function typeErrors(sources: Readonly<Record<string, string>>): string[] {
  const folder = linkedProject();
  const files = Object.entries(sources).map(([name, text]) => saveFile(join(folder, name), text));
  const host = { getCurrentDirectory: () => folder, getCanonicalFileName: String, getNewLine: () => "\n" };
  return ts
    .getPreEmitDiagnostics(ts.createProgram(files, COMPILER_OPTIONS))
    .map((found) => ts.formatDiagnostic(found, host));
}

export function stripTypes(source: string): string {
  return ts.transpile(source, { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext });
}
