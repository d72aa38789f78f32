import type { JSX } from "preact";
import { chooseCode, laterLinks } from "../engine/choices.js";
import { type FormProps, Select } from "./fields.js";

/** A field for each link of one side's decoder chain. */
export function ChainFields({
  side,
  catalogue,
  settings,
  update,
}: FormProps & { readonly side: "left" | "right" }): JSX.Element {
  const paperDecoder = chooseCode(catalogue, settings).family?.paperDecoder;
  const paper = paperDecoder ? [{ name: "paper", text: `paper (${paperDecoder})` }] : [];
  const first = [...paper, { name: "default", summary: "the best decoder that applies" }, ...catalogue.decoders];
  const links = [
    { name: settings[side].split(":")[0], alternatives: first },
    ...laterLinks(catalogue, settings[side], paperDecoder),
  ];
  const names = links.map(({ name }) => name);
  return (
    <div class="row">
      {links.map(({ name, alternatives }, at) => (
        <Select
          key={names.slice(0, at).join(":")}
          label={at === 0 ? "Decoder" : "then"}
          value={name}
          choices={alternatives}
          onChange={(chosen): void => update({ [side]: [...names.slice(0, at), chosen].join(":") })}
        />
      ))}
    </div>
  );
}
