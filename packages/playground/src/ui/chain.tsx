import { Fragment, type JSX } from "preact";
import { chooseChain, chooseCode, configurableLinks, laterLinks } from "../engine/choices.js";
import type { DecoderNotes } from "../engine/messages.js";
import type { Side } from "../state/settings.js";
import { type FormProps, Select } from "./fields.js";
import { OptionFields } from "./options.js";

/** A field for each link of one side's decoder chain, and for each option of those links. */
export function ChainFields({
  side,
  k,
  ...form
}: FormProps & { readonly side: Side; readonly k?: number }): JSX.Element {
  const { definitions, settings, update } = form;
  const chain = chooseChain(definitions, settings, side, k);
  const paperDecoder = chooseCode(definitions, settings).family?.paperDecoder;
  const paper = paperDecoder
    ? [{ name: "paper", summary: `the paper's decoder for this family, ${paperDecoder}` }]
    : [];
  const first = [...paper, { name: "default", summary: "the best decoder that applies" }, ...definitions.decoders];
  const links = [{ name: chain.split(":")[0], alternatives: first }, ...laterLinks(definitions, chain, paperDecoder)];
  const names = links.map(({ name }) => name);
  return (
    <>
      {links.map(({ name, alternatives }, at) => (
        <Select
          key={names.slice(0, at).join(":")}
          label={at === 0 ? "Decoder" : "then"}
          value={name}
          choices={alternatives}
          onChange={(chosen): void => update({ [side]: [...names.slice(0, at), chosen].join(":") })}
        />
      ))}
      {configurableLinks(definitions, chain, paperDecoder).map((entry) => (
        <Fragment key={entry.name}>
          <OptionFields {...form} owner={`${side}.${entry.name}`} entry={entry} />
        </Fragment>
      ))}
    </>
  );
}

/** Why `default` chose a decoder, and what is known to make it decode badly. */
export function Notes({ notes }: { readonly notes?: DecoderNotes }): JSX.Element {
  return (
    <div class="notes">
      {notes?.reason && (
        <p class="reason">
          The default here is <b>{notes.chain}</b>. {notes.reason}
        </p>
      )}
      {notes?.warnings.map((warning) => (
        <p key={warning} class="warning">
          <b>Warning on {notes.chain}:</b> {warning}
        </p>
      ))}
    </div>
  );
}
