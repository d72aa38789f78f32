import type { Rendering } from "@gaugekit/draw";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { CodeView } from "../engine/messages.js";
import type { MarkKind } from "../state/marks.js";
import { moveCursor, nearestQubit } from "./pointing.js";
import { Svg } from "./svg.js";

interface PictureProps {
  readonly picture: Rendering;
  readonly code: CodeView;
  readonly markKind: MarkKind;
  readonly zoomed: boolean;
  mark(qubit: number, kind?: MarkKind): void;
  describe(qubit: number): string;
}

/** A picture whose qubits can be marked. It is one tab stop, with a cursor for the keyboard. */
export function Picture({ picture, code, markKind: kind, zoomed, mark, describe }: PictureProps): JSX.Element {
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
    else if (key === "Enter" || key === " ") mark(cursor, kind);
    else if (/^[xyz]$/i.test(key)) mark(cursor, key.toUpperCase() as MarkKind);
    else if (key === "Delete" || key === "Backspace") mark(cursor);
    else return;
    event.preventDefault();
  }

  const [x, y] = qubits[cursor];
  const size = zoomed ? { width: `max(150%, ${width}px)` } : { width: `min(100cqw, ${(100 * width) / height}cqh)` };
  return (
    <div class="picture-frame" style={{ "--shape": width / height }}>
      <div class="scroller" tabIndex={-1}>
        <div
          class="picture"
          style={size}
          role="application"
          aria-label="The code's qubits"
          aria-describedby="picture-help"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the focus and handles its own keys
          tabIndex={0}
          onPointerMove={point}
          onClick={(event): void => mark(point(event), kind)}
          onKeyDown={onKeyDown}
        >
          <Svg class="backdrop" source={picture.backdrop} />
          <Svg class="marks" source={picture.marks} decorative />
          <span class="cursor" ref={ring} style={{ left: `${(100 * x) / width}%`, top: `${(100 * y) / height}%` }} />
        </div>
      </div>
      <p class="readout" aria-live="polite">
        {describe(cursor)}
      </p>
    </div>
  );
}
