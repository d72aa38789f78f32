import type { Rendering } from "@gaugekit/draw";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { CodeView } from "../engine/messages.js";
import type { Brush, Marks } from "../state/marks.js";
import { moveCursor, nearestQubit } from "./pointing.js";
import { Svg } from "./svg.js";

export interface BoardProps {
  readonly code: CodeView;
  readonly marks?: Marks;
  readonly brush: Brush;
  readonly zoomed: boolean;
  mark(qubit: number, brush?: Brush): void;
}

function describeQubit(qubit: number, marks: Marks | undefined): string {
  const letter = marks?.terms.find(([other]) => other === qubit)?.[1];
  return `Qubit ${qubit}: ${letter ? `${letter} error` : "no error"}${marks?.erased.includes(qubit) ? ", erased" : ""}`;
}

/** A picture whose qubits can be marked. It is one tab stop, with a cursor for the keyboard. */
export function Board({
  picture,
  code,
  marks,
  brush,
  zoomed,
  mark,
}: BoardProps & { readonly picture: Rendering }): JSX.Element {
  const { qubits, width, height } = code;
  const [pointed, setPointed] = useState<number>();
  const ring = useRef<HTMLSpanElement>(null);
  const byKey = useRef(false);
  const cursor =
    pointed !== undefined && pointed < qubits.length ? pointed : nearestQubit(qubits, [width / 2, height / 2]);

  useLayoutEffect(() => {
    if (byKey.current) ring.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [cursor]);

  function point({ currentTarget, clientX, clientY }: JSX.TargetedMouseEvent<HTMLElement>): number {
    const box = currentTarget.getBoundingClientRect();
    const qubit = nearestQubit(qubits, [
      ((clientX - box.x) * width) / box.width,
      ((clientY - box.y) * height) / box.height,
    ]);
    byKey.current = false;
    setPointed(qubit);
    return qubit;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const next = moveCursor(qubits, cursor, key);
    byKey.current = true;
    if (next !== undefined) setPointed(next);
    else if (key === "Enter" || key === " ") mark(cursor, brush);
    else if (/^[xyz]$/i.test(key)) mark(cursor, key.toUpperCase() as Brush);
    else if (key === "Delete" || key === "Backspace") mark(cursor);
    else return;
    event.preventDefault();
  }

  const [x, y] = qubits[cursor];
  const size = zoomed ? { width: `max(150%, ${width}px)` } : { maxWidth: `${(72 * width) / height}vh` };
  return (
    <div class="board-frame">
      <div class="scroller" tabIndex={-1}>
        <div
          class="board"
          style={size}
          role="application"
          aria-label="The code's qubits"
          aria-describedby="board-help"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the focus and handles its own keys
          tabIndex={0}
          onPointerMove={point}
          onClick={(event): void => mark(point(event), brush)}
          onKeyDown={onKeyDown}
        >
          <Svg class="layer backdrop" source={picture.backdrop} />
          <Svg class="layer marks" source={picture.marks} decorative />
          <span class="cursor" ref={ring} style={{ left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` }} />
        </div>
      </div>
      <p class="readout" aria-live="polite">
        {describeQubit(cursor, marks)}
      </p>
    </div>
  );
}
