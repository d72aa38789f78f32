import { useEffect, useState } from "preact/hooks";
import { type Address, type Changes, changed, readAddress, writeAddress } from "./settings.js";

export type Update = (changes: Changes) => void;

/** Browsers refuse more than a few changes of address a second. */
const WRITE_DELAY_MS = 120;

/** The settings, kept in step with the address both ways. */
export function useSettings(): [Address, Update] {
  const [address, setAddress] = useState<Address & { edited?: boolean }>(() => readAddress(location.hash));

  useEffect(() => {
    const follow = (): void => setAddress(readAddress(location.hash));
    addEventListener("hashchange", follow);
    return (): void => removeEventListener("hashchange", follow);
  }, []);

  useEffect(() => {
    if (!address.edited) return undefined;
    const timer = setTimeout(() => history.replaceState(null, "", writeAddress(address.settings)), WRITE_DELAY_MS);
    return (): void => clearTimeout(timer);
  }, [address]);

  return [
    address,
    (changes: Changes): void => setAddress(({ settings }) => ({ settings: changed(settings, changes), edited: true })),
  ];
}
