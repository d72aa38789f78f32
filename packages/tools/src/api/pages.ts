import { join } from "node:path";
import ts from "typescript";
import { type DerivedFiles, type Package, publicPackages } from "../workspace.js";
import { Declarations } from "./declarations.js";

interface EntryPoint {
  readonly specifier: string;
  readonly types: string;
}

function entryPointsOf({ folder, manifest }: Package): EntryPoint[] {
  return Object.entries(manifest.exports ?? {}).flatMap(([path, target]) =>
    typeof target === "string" || path.startsWith("./internal/")
      ? []
      : [{ specifier: manifest.name + path.slice(1), types: join(folder, target.types) }],
  );
}

function section(heading: string, declarations: readonly string[]): string[] {
  return declarations.length === 0 ? [] : [heading, `\`\`\`ts\n${declarations.join("\n\n")}\n\`\`\``];
}

function page(item: Package, declarations: Declarations): string {
  const parts = [`# ${item.manifest.name}`, `${item.manifest.description}.`];
  const shown = new Set<ts.Symbol>();
  for (const { specifier, types } of entryPointsOf(item)) {
    const all = declarations.exportsOf(types);
    const repeated = all.filter(([, symbol]) => shown.has(symbol)).map(([name]) => `\`${name}\``);
    const fresh = all.filter(([, symbol]) => !shown.has(symbol));
    const texts = (ofValues: boolean): string[] =>
      fresh
        .filter(([, symbol]) => Boolean(symbol.flags & ts.SymbolFlags.Value) === ofValues)
        .map(([name, symbol]) => declarations.textOf(symbol, name));
    parts.push(`## \`import from "${specifier}"\``);
    if (repeated.length > 0) parts.push(`As above: ${repeated.join(", ")}.`);
    parts.push(...section("### Functions, classes and constants", texts(true)), ...section("### Types", texts(false)));
    for (const [, symbol] of fresh) shown.add(symbol);
  }
  // A change to a type that is not exported by name still changes the signatures that use it.
  const reached = new Set(shown);
  for (const symbol of reached) {
    for (const used of declarations.referencesOf(symbol, join(item.folder, "dist"))) reached.add(used);
  }
  const unnamed = [...reached].filter((symbol) => !shown.has(symbol));
  const texts = unnamed.map((symbol) => declarations.textOf(symbol, symbol.name));
  return `${[...parts, ...section("## Used above, but not exported by name", texts)].join("\n\n")}\n`;
}

function index(packages: readonly Package[]): string {
  const rows = packages.map(({ id, manifest }) => `| [${manifest.name}](${id}.md) | ${manifest.description} |`);
  return `# API reference

Everything that each package exports, with the comments of its source. \`npm run refresh\` writes these pages, and CI
fails while they differ from the source, so every change to the public API shows in a commit.

| package | what it holds |
|---|---|
${rows.join("\n")}
`;
}

/** The API reference, which is also the report that CI compares the source with. */
export function apiPages(): DerivedFiles {
  const packages = publicPackages();
  const declarations = new Declarations(packages.flatMap(entryPointsOf).map(({ types }) => types));
  const pages = packages.map((item) => [`docs/api/${item.id}.md`, page(item, declarations)]);
  return { "docs/api/README.md": index(packages), ...Object.fromEntries(pages) };
}
