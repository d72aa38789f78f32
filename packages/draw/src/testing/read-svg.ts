import { SaxesParser } from "saxes";

export interface Node {
  readonly name: string;
  readonly attributes: Record<string, string>;
  text: string;
}

/** Every element in order. It throws unless the document is well-formed XML. */
export function readSvg(svg: string): Node[] {
  const nodes: Node[] = [];
  const open: Node[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ name, attributes: { ...attributes }, text: "" });
    nodes.push(open[open.length - 1]);
  });
  parser.on("text", (text) => {
    for (const node of open) node.text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return nodes;
}

export function textsOf(svg: string): string[] {
  return readSvg(svg).flatMap(({ name, text }) => (name === "text" ? [text] : []));
}

/** The corners of each outline in the paths of a class. A circle gives its leftmost point. */
export function outlinesOf(svg: string, name: string): [number, number][][] {
  const paths = readSvg(svg).filter(({ attributes }) => attributes.class === name);
  return paths
    .flatMap(({ attributes }) => attributes.d.split("M").slice(1))
    .map((outline) => {
      const numbers = outline.split(/[a-z]/i)[0].split(" ").map(Number);
      return Array.from({ length: numbers.length / 2 }, (_, at) => [numbers[2 * at], numbers[2 * at + 1]]);
    });
}
