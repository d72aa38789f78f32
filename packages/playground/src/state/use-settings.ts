import { useEffect, useState } from "preact/hooks";
import { type Changes, changed, type Link, readLink, writeLink } from "./settings.js";

export type Update = (changes: Changes) => void;

/** Browsers refuse more than a few changes of address a second. */
const WRITE_DELAY_MS = 120;

/** The settings, kept in step with the address both ways. */
export function useSettings(): [Link, Update] {
  const [link, setLink] = useState<Link & { edited?: boolean }>(() => readLink(location.hash));

  useEffect(() => {
    const follow = (): void => setLink(readLink(location.hash));
    addEventListener("hashchange", follow);
    return (): void => removeEventListener("hashchange", follow);
  }, []);

  useEffect(() => {
    if (!link.edited) return undefined;
    const timer = setTimeout(() => history.replaceState(null, "", writeLink(link.settings)), WRITE_DELAY_MS);
    return (): void => clearTimeout(timer);
  }, [link]);

  return [
    link,
    (changes: Changes): void => setLink(({ settings }) => ({ settings: changed(settings, changes), edited: true })),
  ];
}
