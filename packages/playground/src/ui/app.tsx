import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { entryNamed, runsSchedule } from "../engine/choices.js";
import { EXAMPLES, VIEW_SETTINGS } from "../state/examples.js";
import type { MarkKind } from "../state/marks.js";
import { writeAddress } from "../state/settings.js";
import { useSettings } from "../state/use-settings.js";
import { useView } from "../state/use-view.js";
import { type FormProps, Segments, Select } from "./fields.js";
import { MainView } from "./main-view.js";
import { Message } from "./message.js";
import { CodeFields, ErrorFields, NoiseFields } from "./setup.js";
import { Sweep } from "./sweep.js";

const VIEWS = [
  { name: "shot", text: "Decode an error" },
  { name: "schedule", text: "Follow a schedule" },
] as const;

/** The view follows from the noise, so to choose a view is to choose a noise. */
function Navigation({ definitions, settings, update }: FormProps): JSX.Element {
  const views = VIEWS.filter(({ name }) => entryNamed(definitions.noiseModels, VIEW_SETTINGS[name].noise));
  const examples = Object.entries(EXAMPLES).filter(([, { family, lattice, noise }]) =>
    (
      [
        [definitions.families, family],
        [definitions.lattices, lattice],
        [definitions.noiseModels, noise],
      ] as const
    ).every(([entries, name]) => name === undefined || entryNamed(entries, name)),
  );
  return (
    <nav class="row">
      {views.length > 1 && (
        <Segments
          label="View"
          value={runsSchedule(definitions, settings) ? "schedule" : "shot"}
          choices={views}
          onChange={(name): void => update(VIEW_SETTINGS[name as keyof typeof VIEW_SETTINGS])}
        />
      )}
      <Select
        label="Examples"
        value=""
        choices={[{ name: "", text: "Open an example…" }, ...examples.map(([name]) => ({ name }))]}
        onChange={(name): void => location.assign(writeAddress(EXAMPLES[name] ?? settings))}
      />
    </nav>
  );
}

export function App(): JSX.Element {
  const [{ settings, warning }, update] = useSettings();
  const shown = useView(settings, update);
  const [chosenKind, setKind] = useState<string>("X");
  const { definitions, view } = shown;
  if (!definitions) return view.problem ? <Message text={view.problem} /> : <p role="status">Loading the plugins…</p>;
  const form = { definitions, settings, update };
  const kinds: MarkKind[] = view.canErase ? ["X", "Y", "Z", "erase"] : ["X", "Y", "Z"];
  const kind = kinds.find((name) => name === chosenKind) ?? "X";
  return (
    <>
      <Navigation {...form} />
      <Message text={warning} />
      <MainView {...form} shown={shown} markKind={kind} />
      <div class="setup">
        {!runsSchedule(definitions, settings) && (
          <ErrorFields {...form} shown={shown} kinds={kinds} kind={kind} onKind={setKind} />
        )}
        <CodeFields {...form} code={view.code} />
        <NoiseFields {...form} />
      </div>
      <Sweep {...form} k={view.code?.k} />
    </>
  );
}
