import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import type { Definitions, Entry } from "../engine/messages.js";
import type { Settings } from "../state/settings.js";
import type { Update } from "../state/use-settings.js";

/** What every part of the form is handed. */
export interface FormProps {
  readonly definitions: Definitions;
  readonly settings: Settings;
  readonly update: Update;
}

interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  onChange(value: string): void;
}

export type Choice = Pick<Entry, "name"> & {
  readonly summary?: string;
  readonly text?: string;
  /** In a row of buttons, it stands apart from the one before. */
  readonly startsGroup?: boolean;
};

export function Select({
  label,
  value,
  hint,
  choices,
  onChange,
}: FieldProps & { readonly choices: readonly Choice[] }): JSX.Element {
  const id = useId();
  const chosen = choices.find(({ name }) => name === value);
  // An address may name what the registry lacks. The field then shows that name, and the worker says what is wrong.
  const listed = chosen ? choices : [{ name: value, text: value.slice(0, 40) }, ...choices];
  return (
    <div class="field" title={chosen?.summary ?? hint}>
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event): void => onChange(event.currentTarget.value)}>
        {listed.map(({ name, text }) => (
          <option key={name} value={name}>
            {text ?? name}
          </option>
        ))}
      </select>
    </div>
  );
}

interface TextProps extends FieldProps {
  readonly placeholder?: string;
  readonly kind?: "short" | "long";
}

/** It takes effect on Enter or on leaving it, so that half a number builds nothing. */
export function Text({ label, value, hint, placeholder, kind = "short", onChange }: TextProps): JSX.Element {
  const id = useId();
  const [draft, setDraft] = useState<string>();
  useEffect(() => setDraft(undefined), [value]);
  return (
    <div class={`field ${kind}`} title={hint}>
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        value={draft ?? value}
        placeholder={placeholder}
        spellcheck={false}
        autocomplete="off"
        autocapitalize="off"
        onInput={(event): void => setDraft(event.currentTarget.value)}
        onChange={(event): void => onChange(event.currentTarget.value)}
      />
    </div>
  );
}

/** Radio buttons in a row: one tab stop, and the arrow keys move along it. */
export function Segments({
  label,
  value,
  choices,
  onChange,
}: FieldProps & { readonly choices: readonly Choice[] }): JSX.Element {
  const group = useId();
  return (
    <fieldset class={`segments ${label.split(" ")[0].toLowerCase()}`}>
      <legend>{label}</legend>
      <div>
        {choices.map(({ name, text, summary, startsGroup }) => (
          <label key={name} data-choice={name} title={summary} class={startsGroup ? "group-start" : undefined}>
            <input type="radio" name={group} checked={name === value} onChange={(): void => onChange(name)} />
            <span>{text ?? name}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function Button({
  onClick,
  kind,
  hint,
  disabled,
  children,
}: {
  onClick(): void;
  readonly kind?: "primary" | "download";
  readonly hint?: string;
  readonly disabled?: boolean;
  readonly children: ComponentChildren;
}): JSX.Element {
  return (
    <button type="button" class={kind} title={hint} disabled={disabled} onClick={onClick}>
      {children}
    </button>
  );
}
