import type { StepName } from "@gaugekit/draw";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SideView } from "../engine/messages.js";
import type { Brush } from "../state/marks.js";
import type { Shown } from "../state/use-view.js";
import { Board, type BoardProps } from "./board.js";
import { ChainFields } from "./chain.js";
import { Button, type FormProps, Segments, Text } from "./fields.js";
import { Message } from "./message.js";
import { Svg } from "./svg.js";

const STEPS: readonly StepName[] = ["syndrome", "clean-up", "projection", "matching", "lift", "verdict"];
const SIDES = ["left", "right"] as const;

function Side({
  side,
  view,
  board,
  ...form
}: FormProps & {
  readonly side: "left" | "right";
  readonly view?: SideView;
  readonly board?: BoardProps;
}): JSX.Element {
  const verdict = view?.refusal
    ? "Refused"
    : view?.recovered === undefined
      ? ""
      : view.recovered
        ? "Recovered"
        : "Failed";
  return (
    <section class="side" aria-label={side === "left" ? "First decoder" : "Second decoder"}>
      <ChainFields {...form} side={side} />
      <div class="outcome" role="status">
        {verdict && <strong class={`verdict ${verdict.toLowerCase()}`}>{verdict}</strong>}
        <p class="caption">{view?.refusal ?? view?.caption}</p>
      </div>
      {view && board && <Board {...board} picture={view} />}
    </section>
  );
}

function Legend({ sides }: { readonly sides: readonly SideView[] }): JSX.Element {
  const symbols = new Map(sides.flatMap(({ legend }) => legend).map(({ label, svg }) => [label, svg]));
  return (
    <ul class="legend" aria-label="Legend">
      {[...symbols].map(([label, svg]) => (
        <li key={label}>
          <Svg class="symbol" source={svg} decorative />
          {label}
        </li>
      ))}
    </ul>
  );
}

/** One error, and what each of two decoders makes of it. */
export function Shot({ shown, ...form }: FormProps & { readonly shown: Shown }): JSX.Element {
  const { settings, update } = form;
  const { view, isStale, isSlow, sample, mark } = shown;
  const { code, marks, sides = [] } = view;
  const [chosenBrush, setBrush] = useState<string>("X");
  const [zoomed, setZoomed] = useState(false);
  const brushes: Brush[] = view.canErase ? ["X", "Y", "Z", "erase"] : ["X", "Y", "Z"];
  const brush = brushes.find((name) => name === chosenBrush) ?? "X";
  const graphCount = Math.max(0, ...sides.map((side) => side.graphCount));
  const graphs = Array.from({ length: graphCount }, (_, at) => ({ name: String(at + 1) }));
  return (
    <section class={isSlow ? "card shot slow" : "card shot"} aria-labelledby="shot-title" aria-busy={isStale}>
      <h2 id="shot-title">One shot {isSlow && <span class="working">working…</span>}</h2>
      <div class="row">
        <Segments label="Place" value={brush} choices={brushes.map((name) => ({ name }))} onChange={setBrush} />
        <Button kind="primary" disabled={!marks} onClick={sample}>
          Sample an error
        </Button>
        <Button onClick={(): void => update({ error: "", erased: "" })}>Clear</Button>
        <Text
          label="Error"
          kind="long"
          value={settings.error}
          placeholder="Click a qubit, or type X0*Z4*Y7"
          onChange={(error): void => update({ error })}
        />
      </div>
      <div class="row">
        <Segments
          label="Step"
          value={settings.step}
          choices={STEPS.map((name) => ({ name }))}
          onChange={(step): void => update({ step })}
        />
        {graphCount > 1 && ["projection", "matching"].includes(settings.step) && (
          <Segments
            label="Graph"
            value={settings.graph}
            choices={[{ name: "", text: "all" }, ...graphs]}
            onChange={(graph): void => update({ graph })}
          />
        )}
        <label class="toggle">
          <input type="checkbox" checked={zoomed} onChange={(event): void => setZoomed(event.currentTarget.checked)} />
          Zoom in
        </label>
      </div>
      <Message text={view.problem} />
      <div class="sides">
        {SIDES.map((side, at) => (
          <Side
            key={side}
            {...form}
            side={side}
            view={sides[at]}
            board={code && { code, marks, brush, zoomed, mark }}
          />
        ))}
      </div>
      <Legend sides={sides} />
      <p class="hint" id="board-help">
        In a picture, the arrow keys move among the qubits, and <kbd>Page Up</kbd> and <kbd>Page Down</kbd> go by
        number. <kbd>X</kbd>, <kbd>Y</kbd>, <kbd>Z</kbd> or <kbd>Enter</kbd> places an error, and <kbd>Delete</kbd>{" "}
        removes it. The address of this page holds the case: copy it to share it.
      </p>
    </section>
  );
}
