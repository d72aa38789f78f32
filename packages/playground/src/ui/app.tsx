import type { JSX } from "preact";
import { useSettings } from "../state/use-settings.js";
import { useView } from "../state/use-view.js";
import { Message } from "./message.js";
import { Setup } from "./setup.js";
import { Shot } from "./shot.js";
import { Sweep } from "./sweep.js";

export function App(): JSX.Element {
  const [{ settings, complaint }, update] = useSettings();
  const shown = useView(settings, update);
  const { catalogue, view } = shown;
  if (!catalogue) return view.problem ? <Message text={view.problem} /> : <p role="status">Loading the plugins…</p>;
  const form = { catalogue, settings, update };
  return (
    <>
      <Message text={complaint} />
      <Setup {...form} code={view.code} />
      <Shot {...form} shown={shown} />
      <Sweep {...form} />
    </>
  );
}
