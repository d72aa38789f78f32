import type { JSX } from "preact";
import { chooseCode, entryNamed, runsSchedule } from "../engine/choices.js";
import type { CodeView } from "../engine/messages.js";
import { type MarkKind, marksAsSettings } from "../state/marks.js";
import type { Changes } from "../state/settings.js";
import type { Shown } from "../state/use-view.js";
import { DownloadButton } from "./download.js";
import { Button, type FormProps, Segments, Select, Text } from "./fields.js";
import { OptionFields } from "./options.js";

export function CodeFields({ code, ...form }: FormProps & { readonly code?: CodeView }): JSX.Element {
  const { definitions, settings, update } = form;
  const { familyName, family, latticeName, lattice, sized } = chooseCode(definitions, settings);
  return (
    <fieldset class="card">
      <legend>
        Code{" "}
        {code && (
          <output title="n qubits, k logical qubits, r gauge qubits">{`n = ${code.n}, k = ${code.k}, r = ${code.r}`}</output>
        )}
      </legend>
      <div class="row">
        <Select
          label="Family"
          value={familyName}
          choices={definitions.families}
          onChange={(name): void => update({ family: name })}
        />
        {latticeName !== undefined && (
          <Select
            label="Lattice"
            value={latticeName}
            choices={definitions.lattices}
            onChange={(name): void => update({ lattice: name })}
          />
        )}
        {(sized || settings.size !== "") && (
          <Text
            label="Size"
            value={settings.size}
            placeholder={String(code?.spec.size ?? "")}
            onChange={(size): void => update({ size })}
          />
        )}
        {latticeName !== undefined && (
          <Select
            label="Transform"
            value={settings.transform}
            choices={[{ name: "", text: "none" }, ...definitions.transforms]}
            onChange={(transform): void => update({ transform })}
          />
        )}
        <OptionFields {...form} owner="family" entry={family} />
        <OptionFields {...form} owner="lattice" entry={lattice} />
      </div>
      <p class="hint">{family?.summary}</p>
    </fieldset>
  );
}

export function NoiseFields(form: FormProps): JSX.Element {
  const { definitions, settings, update } = form;
  const noise = entryNamed(definitions.noiseModels, settings.noise);
  const scheduleUnder = (name: string): Changes =>
    runsSchedule(definitions, { ...settings, noise: name })
      ? { "noise.schedule": settings["noise.schedule"] ?? "" }
      : {};
  return (
    <fieldset class="card">
      <legend>Noise</legend>
      <div class="row">
        <Select
          label="Model"
          value={settings.noise}
          choices={definitions.noiseModels}
          onChange={(name): void => update({ noise: name, ...scheduleUnder(name) })}
        />
        <Text label="p" value={settings.p} onChange={(p): void => update({ p })} />
        <OptionFields {...form} owner="noise" entry={noise} />
      </div>
      <p class="hint">{noise?.summary}</p>
      <DownloadButton settings={settings} file="stim" label="Stim circuit" hint="Download this code under this noise" />
    </fieldset>
  );
}

interface ErrorProps extends FormProps {
  readonly shown: Shown;
  readonly kinds: readonly MarkKind[];
  readonly kind: MarkKind;
  onKind(kind: string): void;
}

export function ErrorFields({ shown, kinds, kind, onKind, settings, update }: ErrorProps): JSX.Element {
  const { marks } = shown.view;
  return (
    <fieldset class="card">
      <legend>Error</legend>
      <div class="row">
        <Button kind="primary" disabled={!marks} onClick={shown.sample}>
          Sample an error
        </Button>
        <Button onClick={(): void => update({ error: "I", erased: "" })}>Clear</Button>
        <Segments
          label="Place by clicking a qubit"
          value={kind}
          choices={kinds.map((name) => ({ name }))}
          onChange={onKind}
        />
        <Text
          label="Error"
          kind="long"
          value={settings.error || (marks ? marksAsSettings(marks).error : "")}
          placeholder="X0*Z4*Y7"
          onChange={(error): void => update({ error: error || "I" })}
        />
      </div>
    </fieldset>
  );
}
