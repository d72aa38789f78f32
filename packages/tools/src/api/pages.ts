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

interface Page {
  readonly text: string;
  /** The names of the exports that have an example. */
  readonly starters: readonly string[];
}

function page(item: Package, declarations: Declarations): Page {
  const [leading, rest, starters]: string[][] = [[], [], []];
  const shown = new Set<ts.Symbol>();
  for (const { specifier, types } of entryPointsOf(item)) {
    const all = declarations.exportsOf(types);
    const repeated = all.filter(([, symbol]) => shown.has(symbol)).map(([name]) => `\`${name}\``);
    const groups = { starters: [] as string[], values: [] as string[], types: [] as string[] };
    for (const [name, symbol] of all.filter(([, symbol]) => !shown.has(symbol))) {
      const text = declarations.textOf(symbol, name);
      if (text.includes("@example")) {
        starters.push(name);
        groups.starters.push(...section(`### ${name}`, [text]));
      } else (symbol.flags & ts.SymbolFlags.Value ? groups.values : groups.types).push(text);
      shown.add(symbol);
    }
    if (groups.starters.length > 0) leading.push(`## Entry points of \`${specifier}\``, ...groups.starters);
    const others = [
      ...(repeated.length > 0 ? [`As above: ${repeated.join(", ")}.`] : []),
      ...section("### Functions, classes and constants", groups.values),
      ...section("### Types", groups.types),
    ];
    if (others.length > 0) rest.push(`## Other exports of \`${specifier}\``, ...others);
  }
  const parts = [`# ${item.manifest.name}`, `${item.manifest.description}.`, ...leading, ...rest];
  // A change to a type that is not exported by name still changes the signatures that use it.
  const reached = new Set(shown);
  for (const symbol of reached) {
    for (const used of declarations.referencesOf(symbol, join(item.folder, "dist"))) reached.add(used);
  }
  const unnamed = [...reached].filter((symbol) => !shown.has(symbol));
  const texts = unnamed.map((symbol) => declarations.textOf(symbol, symbol.name));
  parts.push(...section("## Used above, but not exported by name", texts));
  return { text: `${parts.join("\n\n")}\n`, starters };
}

function index(packages: readonly Package[], pages: readonly Page[]): string {
  const rows = packages.map(({ id, manifest }, at) => {
    const starters = pages[at].starters.map((name) => `[\`${name}\`](${id}.md#${name.toLowerCase()})`);
    return `| [${manifest.name}](${id}.md) | ${manifest.description} | ${starters.join(", ")} |`;
  });
  return `# API reference

Most programs start with [\`createKit\`](core.md#createkit), and build codes and decoders with the
[\`Kit\`](core.md#kit) that it returns. [Composing](../composing.md) is the guide.

Each page leads with its package's *entry points*, each with an example. After them come the other exports: the types
of arguments and results, and the building blocks for [plugins](../plugins.md).

| package | what it holds | entry points |
|---|---|---|
${rows.join("\n")}

\`npm run refresh\` writes these pages from the source and its comments. CI fails while they are out of date, so every
change to the public API shows in a commit.
`;
}

/** The API reference, which is also the report that CI compares the source with. */
export function apiPages(): DerivedFiles {
  const packages = publicPackages();
  const declarations = new Declarations(packages.flatMap(entryPointsOf).map(({ types }) => types));
  const pages = packages.map((item) => page(item, declarations));
  const files = packages.map(({ id }, at) => [`docs/api/${id}.md`, pages[at].text]);
  return { "docs/api/README.md": index(packages, pages), ...Object.fromEntries(files) };
}
