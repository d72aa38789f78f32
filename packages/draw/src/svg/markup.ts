import type { Point } from "@gaugekit/core";

/** Well-formed SVG. Only this file makes it from text, so nothing that a user wrote can become an element. */
export type Markup = string & { readonly escaped: true };

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export type Children = readonly (Markup | Children | undefined | false)[];

/** A piece of a figure, with its origin at the top left. */
export interface Block {
  readonly width: number;
  readonly height: number;
  readonly content: Children;
}

export const INK = "#1b1f24";
export const MUTED_INK = "#565e68";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NOT_IN_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escaped(text: string): Markup {
  return text.replace(NOT_IN_XML, "\ufffd").replace(/[&<>"]/g, (character) => ENTITIES[character]) as Markup;
}

function join(children: Children): string {
  return children.map((child) => (typeof child === "object" ? join(child) : child || "")).join("");
}

/** A tenth of a pixel is finer than print, and keeps files small. */
export function rounded(length: number): number {
  return Math.round(length * 10) / 10;
}

export function element(name: string, attributes: Attributes, ...children: Children): Markup {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    tag += ` ${key}="${typeof value === "number" ? Math.round(value * 100) / 100 : escaped(value)}"`;
  }
  const content = join(children);
  return (content === "" ? `<${tag}/>` : `<${tag}>${content}</${name}>`) as Markup;
}

export function moved([x, y]: Point, ...children: Children): Markup {
  return element("g", { transform: `translate(${rounded(x)} ${rounded(y)})` }, children);
}

/** One element for many outlines, or nothing when there are none. */
export function path(outlines: readonly string[], attributes: Attributes): Markup | undefined {
  return outlines.length === 0 ? undefined : element("path", { ...attributes, d: outlines.join("") });
}

export function svgDocument({ width, height, content }: Block, title: string, background?: string): string {
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    role: "img",
    "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
    fill: INK,
  };
  const backdrop = background !== undefined && element("rect", { ...size, fill: background });
  return `${element("svg", attributes, element("title", {}, escaped(title)), backdrop, content)}\n`;
}
