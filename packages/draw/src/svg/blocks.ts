import type { Point } from "@gaugekit/core";
import { type Attributes, type Block, type Children, element, escaped, type Markup, moved } from "./markup.js";

/** A symbol, drawn about the origin within {@link SYMBOL_WIDTH} by {@link KEY_HEIGHT}, and what it means. */
export interface Key {
  readonly label: string;
  readonly symbol: Children;
}

export const SYMBOL_WIDTH = 26;
export const KEY_HEIGHT = 20;

const KEY_FONT_SIZE = 12;
const LONGEST_TEXT = 400;

/** An estimate that also holds DejaVu Sans, which Linux puts for Helvetica. Only a browser has font metrics. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) {
    if (/[ ,.:;()fijlrt'I-]/.test(character)) ems += 0.33;
    else ems += /[A-Zmw%]/.test(character) ? 0.82 : character > "\u2e7f" ? 1 : 0.63;
  }
  return ems * fontSize;
}

export function label([x, y]: Point, text: string, attributes: Attributes): Markup {
  return element("text", { x, y, ...attributes }, escaped(text));
}

function wrap(text: string, fontSize: number, width: number): string[] {
  const shown = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  const lines = [""];
  for (const word of shown.split(/(?<=[ :])/)) {
    for (const piece of textWidth(word, fontSize) > width ? [...word] : [word]) {
      if (textWidth((lines[lines.length - 1] + piece).trimEnd(), fontSize) > width) lines.push(piece);
      else lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trim()).filter((line) => line !== "");
}

export function paragraph(text: string, fontSize: number, width: number, attributes: Attributes = {}): Block {
  const lines = wrap(text, fontSize, width);
  const leading = 1.3 * fontSize;
  const style = { "font-size": fontSize, ...attributes };
  return {
    width,
    height: lines.length * leading,
    content: lines.map((line, row) => label([0, fontSize + row * leading], line, style)),
  };
}

/** Keys in rows that wrap at `width`. */
export function legend(keys: readonly Key[], width: number): Block {
  let [x, y] = [0, 0];
  const content = keys.map(({ label: text, symbol }) => {
    const room = width - SYMBOL_WIDTH - 4;
    const words = paragraph(text, KEY_FONT_SIZE, room);
    const needed = SYMBOL_WIDTH + 4 + Math.min(room, textWidth(text, KEY_FONT_SIZE));
    if (x > 0 && x + needed > width) [x, y] = [0, y + KEY_HEIGHT];
    const key = [
      moved([x + SYMBOL_WIDTH / 2, y + KEY_HEIGHT / 2], symbol),
      moved([x + SYMBOL_WIDTH + 4, y + 2], words.content),
    ];
    x += needed + 16;
    y += Math.max(0, words.height - 1.3 * KEY_FONT_SIZE);
    return key;
  });
  return { width, height: keys.length === 0 ? 0 : y + KEY_HEIGHT, content };
}

/** Blocks in rows of `columns`, each row as tall as its tallest. */
export function grid(blocks: readonly Block[], columns: number, [gapX, gapY]: Point): Block {
  const pitch = Math.max(...blocks.map(({ width }) => width)) + gapX;
  const content: Markup[] = [];
  let y = 0;
  for (let first = 0; first < blocks.length; first += columns) {
    const row = blocks.slice(first, first + columns);
    content.push(...row.map((block, column) => moved([column * pitch, y], block.content)));
    y += Math.max(...row.map(({ height }) => height)) + gapY;
  }
  return { width: Math.min(columns, blocks.length) * pitch - gapX, height: y - gapY, content };
}

/** Blocks one under another. Empty ones take no room. */
export function stack(blocks: readonly Block[], gap: number): Block {
  return grid(
    blocks.filter(({ height }, at) => height > 0 || at === blocks.length - 1),
    1,
    [0, gap],
  );
}

export function padded({ width, height, content }: Block, margin: number): Block {
  return { width: width + 2 * margin, height: height + 2 * margin, content: [moved([margin, margin], content)] };
}

export function scaled({ width, height, content }: Block, factor: number): Block {
  const transform = `scale(${factor.toFixed(4)})`;
  return { width: width * factor, height: height * factor, content: [element("g", { transform }, content)] };
}

/** At most three columns, and rows as even as they can be. */
export function columnsFor(count: number): number {
  return Math.ceil(count / Math.ceil(count / 3));
}
