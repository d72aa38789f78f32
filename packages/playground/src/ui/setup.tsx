import type { JSX } from "preact";
import { chooseCode, entryNamed } from "../engine/choices.js";
import type { CodeView } from "../engine/messages.js";
import { type FormProps, Select, Text } from "./fields.js";
import { choosing, OptionFields } from "./options.js";

function CodeFields({ code, ...form }: FormProps & { readonly code?: CodeView }): JSX.Element {
  const { catalogue, settings, update } = form;
  const { familyName, family, latticeName, lattice, sized } = chooseCode(catalogue, settings);
  return (
    <fieldset class="card">
      <legend>Code {code && <output>{`n = ${code.n}, k = ${code.k}, r = ${code.r}`}</output>}</legend>
      <div class="row">
        <Select
          label="Family"
          value={familyName}
          choices={catalogue.families}
          onChange={(name): void => update(choosing("family", catalogue.families, name))}
        />
        {latticeName !== undefined && (
          <Select
            label="Lattice"
            value={latticeName}
            choices={catalogue.lattices}
            onChange={(name): void => update(choosing("lattice", catalogue.lattices, name))}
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
            choices={[{ name: "", text: "none" }, ...catalogue.transforms]}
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

function NoiseFields(form: FormProps): JSX.Element {
  const { catalogue, settings, update } = form;
  const noise = entryNamed(catalogue.noiseModels, settings.noise);
  return (
    <fieldset class="card">
      <legend>Noise</legend>
      <div class="row">
        <Select
          label="Model"
          value={settings.noise}
          choices={catalogue.noiseModels}
          onChange={(name): void => update(choosing("noise", catalogue.noiseModels, name))}
        />
        <Text label="p" value={settings.p} onChange={(p): void => update({ p })} />
        <OptionFields {...form} owner="noise" entry={noise} />
      </div>
      <p class="hint">{noise?.summary}</p>
    </fieldset>
  );
}

export function Setup({ code, ...form }: FormProps & { readonly code?: CodeView }): JSX.Element {
  return (
    <div class="setup">
      <CodeFields {...form} code={code} />
      <NoiseFields {...form} />
    </div>
  );
}
