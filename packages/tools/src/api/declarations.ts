import ts from "typescript";

/** Reads the compiler's declaration files, which hold each export's signature and comment and no more. */
export class Declarations {
  private readonly program: ts.Program;
  private readonly checker: ts.TypeChecker;

  constructor(files: readonly string[]) {
    this.program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    this.checker = this.program.getTypeChecker();
  }

  /** A module's exports by name, in alphabetical order. */
  exportsOf(file: string): [string, ts.Symbol][] {
    const source = this.program.getSourceFile(file);
    const module = source && this.checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${file} is missing. Build first.`);
    return this.membersOf(module);
  }

  /** The top-level declarations that a symbol's own refer to, and that lie under `folder`. */
  referencesOf(symbol: ts.Symbol, folder: string): ts.Symbol[] {
    const found: ts.Symbol[] = [];
    const visit = (node: ts.Node): void => {
      const target = ts.isIdentifier(node) ? this.checker.getSymbolAtLocation(node) : undefined;
      if (target) found.push(this.resolved(target));
      ts.forEachChild(node, visit);
    };
    statementsOf(symbol).forEach(visit);
    const isOwn = (node: ts.Node): boolean => node.getSourceFile().fileName.startsWith(folder);
    return found.filter((target) => (target.declarations ?? []).some((node) => isOwn(node) && isTopLevel(node)));
  }

  textOf(symbol: ts.Symbol, name: string): string {
    const module = symbol.declarations?.find(ts.isSourceFile);
    if (module) {
      const stem = module.fileName.replace(/^.*\/|\.d\.ts$/g, "");
      const names = this.membersOf(symbol).map(([member]) => member);
      return `namespace ${stem} { ${names.join(", ")} }`;
    }
    const text = statementsOf(symbol).map(tidy).join("\n");
    return name === symbol.name ? text : `// Exported as ${name}.\n${text}`;
  }

  private membersOf(module: ts.Symbol): [string, ts.Symbol][] {
    const members = this.checker.getExportsOfModule(module).sort((a, b) => a.name.localeCompare(b.name, "en"));
    return members.map((symbol) => [symbol.name, this.resolved(symbol)]);
  }

  private resolved(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}

function statementOf(node: ts.Node): ts.Node {
  return ts.isVariableDeclaration(node) ? node.parent.parent : node;
}

function isTopLevel(node: ts.Node): boolean {
  return ts.isSourceFile(node) || ts.isSourceFile(statementOf(node).parent);
}

function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? []).filter((node) => !ts.isSourceFile(node)).map(statementOf);
}

/** A declaration with its comment, but without private members and the words that every one would repeat. */
function tidy(statement: ts.Node): string {
  const members = ts.isClassDeclaration(statement) ? statement.members : [];
  const hidden = members.filter((member) => ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);
  return hidden
    .reduce((text, member) => text.replace(member.getFullText(), ""), statement.getFullText())
    .replace(/^(export )?(declare )?/gm, "")
    .replace(/import\("[^"]*"\)\./g, "")
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2))
    .trim();
}
