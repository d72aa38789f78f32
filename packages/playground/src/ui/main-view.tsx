import type { StepName } from "@gaugekit/draw";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { runsSchedule } from "../engine/choices.js";
import type { SideView, View } from "../engine/messages.js";
import { describeQubit, type MarkKind } from "../state/marks.js";
import { SIDES, type Side } from "../state/settings.js";
import type { Shown } from "../state/use-view.js";
import { ChainFields, Notes } from "./chain.js";
import { DownloadButton } from "./download.js";
import { Button, type FormProps, Segments, Select, Text } from "./fields.js";
import { Message } from "./message.js";
import { Picture } from "./picture.js";
import { Svg } from "./svg.js";

type ViewProps = FormProps & { readonly view: View };

const STEPS: Readonly<Record<StepName, string>> = {
  syndrome: "The error (lettered discs) fires some stabilizers (stars). The decoders see only the stars.",
  "clean-up": "Some decoders first make local fixes, so that the rest of the syndrome can be matched.",
  projection: "The fired stabilizers become defects: the marked nodes of one or more graphs.",
  matching: "The decoder pairs up the defects, or joins them to a boundary, along the likeliest edges.",
  lift: "The matched edges become a correction on the qubits (lettered boxes).",
  verdict: "The decoder succeeds if the error times its correction changes no logical qubit.",
};

const ABOUT_SCHEDULES =
  "A schedule repeats layers of gauge measurements. A detector is a set of outcomes (yellow) whose parity only a fault can change.";

function ShotSteps({ view: { sides = [] }, settings, update }: ViewProps): JSX.Element {
  const graphCount = Math.max(0, ...sides.map((side) => side.graphCount));
  const graphs = Array.from({ length: graphCount }, (_, at) => ({ name: String(at + 1) }));
  return (
    <>
      <Segments
        label="Step"
        value={settings.step}
        choices={Object.keys(STEPS).map((name) => ({ name }))}
        onChange={(step): void => update({ step })}
      />
      {graphCount > 1 && ["projection", "matching"].includes(settings.step) && (
        <Segments
          label="Graph"
          value={settings.graph || String(sides.find(({ graph }) => graph)?.graph)}
          choices={[...graphs, { name: "all" }]}
          onChange={(graph): void => update({ graph })}
        />
      )}
      <p class="about">{Object.hasOwn(STEPS, settings.step) && STEPS[settings.step as StepName]}</p>
    </>
  );
}

function LayerSteps({ view: { schedule }, settings, update }: ViewProps): JSX.Element {
  const choices = (schedule?.steps ?? []).map(({ time, layer, letters, heading }) => ({
    name: String(time),
    text: `${layer}: ${letters || "none"}`,
    summary: heading,
    startsGroup: layer === 0,
  }));
  return (
    <>
      <Segments
        label="Layers in time order"
        value={settings.time || String(schedule?.time)}
        choices={choices}
        onChange={(time): void => update({ time })}
      />
      <p class="about">{ABOUT_SCHEDULES}</p>
    </>
  );
}

function ScheduleField({ view: { code }, settings, update }: ViewProps): JSX.Element {
  return (
    <Select
      label="Schedule"
      value={settings["noise.schedule"] ?? ""}
      choices={[{ name: "", text: "the code's own" }, ...(code?.schedules ?? []).map((name) => ({ name }))]}
      onChange={(name): void => update({ "noise.schedule": name })}
    />
  );
}

function DetectorField({ view: { schedule }, settings, update }: ViewProps): JSX.Element {
  const { detector, detectorCount = 0 } = schedule ?? {};
  return (
    <>
      <Text
        label="Detector"
        value={settings.detector || String(detector ?? "")}
        onChange={(chosen): void => update({ detector: chosen })}
      />
      <Button
        disabled={detector === undefined}
        onClick={(): void => update({ detector: String(((detector ?? 0) + 1) % detectorCount) })}
      >
        Next
      </Button>
      {schedule && <p class="status">of {detectorCount} a period</p>}
    </>
  );
}

function Outcome({ view }: { readonly view?: SideView }): JSX.Element {
  const judged = view?.recovered === undefined ? "" : view.recovered ? "Recovered" : "Failed";
  const verdict = view?.refusal ? "Refused" : judged;
  return (
    <div class="outcome" role="status">
      {verdict && <strong class={`verdict ${verdict.toLowerCase()}`}>{verdict}</strong>}
      <p class="caption">{view?.refusal ?? view?.caption}</p>
    </div>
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

/** Two pictures and the steps through them: one error under two decoders, or a schedule and one of its detectors. */
export function MainView({
  shown,
  markKind,
  ...form
}: FormProps & { readonly shown: Shown; readonly markKind: MarkKind }): JSX.Element {
  const { definitions, settings, update } = form;
  const { view, isStale, isSlow, mark } = shown;
  const { code, marks, schedule, sides = [] } = view;
  const [zoomed, setZoomed] = useState(false);
  const isSchedule = runsSchedule(definitions, settings);

  function followNextDetectorOn(qubit: number): void {
    const here = schedule?.detectorsOn[qubit] ?? [];
    const next = here[(here.indexOf(schedule?.detector ?? -1) + 1) % here.length];
    if (next !== undefined) update({ detector: String(next) });
  }

  function fieldsOf(side: Side): ComponentChildren {
    if (!isSchedule) return <ChainFields {...form} side={side} k={code?.k} />;
    return side === "left" ? <ScheduleField {...form} view={view} /> : <DetectorField {...form} view={view} />;
  }

  return (
    <section class={isSlow ? "card main-view slow" : "card main-view"} aria-label="Pictures" aria-busy={isStale}>
      <div class="first-screen">
        <div class="row steps">
          {isSchedule ? <LayerSteps {...form} view={view} /> : <ShotSteps {...form} view={view} />}
          {marks && (
            <span class="narrow-only">
              <Button onClick={shown.sample}>New error</Button>
            </span>
          )}
          <label class="toggle">
            <input
              type="checkbox"
              checked={zoomed}
              onChange={(event): void => setZoomed(event.currentTarget.checked)}
            />
            Zoom in
          </label>
        </div>
        <Message text={view.problem} />
        {isSlow && <p class="working">Working…</p>}
        <div class="sides">
          {SIDES.map((side, at) => (
            <div key={side} class={`side ${side}`}>
              <div class="row fields">
                {fieldsOf(side)}
                <DownloadButton settings={settings} file={side} label="SVG" hint="Download a figure of all the steps" />
              </div>
              <Outcome view={sides[at]} />
              {code && sides[at] && (
                <Picture
                  picture={sides[at]}
                  code={code}
                  zoomed={zoomed}
                  markKind={markKind}
                  mark={isSchedule ? followNextDetectorOn : mark}
                  describe={(qubit): string => (isSchedule ? `Qubit ${qubit}` : describeQubit(marks, qubit))}
                />
              )}
              <Notes notes={sides[at]?.notes} />
            </div>
          ))}
        </div>
        <Legend sides={sides} />
      </div>
      <p class="hint" id="picture-help">
        {isSchedule ? "Click a qubit to follow the next detector on it." : "Click a qubit to place or remove an error."}{" "}
        The arrow keys move among the qubits, and <kbd>Enter</kbd> is a click. The address of this page holds the case:
        copy it to share it.
      </p>
    </section>
  );
}
