import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { EngineClient } from "../engine/client.js";
import type { Definitions, Reply, Request, View } from "../engine/messages.js";
import { type MarkKind, type Marks, marksAsSettings, toggled } from "./marks.js";
import type { Settings } from "./settings.js";
import type { Update } from "./use-settings.js";

export interface Shown {
  readonly definitions?: Definitions;
  readonly view: View;
  /** Whether the view is still that of earlier settings. */
  readonly isStale: boolean;
  /** Whether it has been so for long enough to say so. Most views come at once, and the page should not flicker. */
  readonly isSlow: boolean;
  sample(): void;
  mark(qubit: number, kind?: MarkKind): void;
}

const SLOW_MS = 400;

/** What must be the same for a click on an older picture to mean the same qubit. */
function codeKey({ family, lattice, size, transform }: Settings): string {
  return JSON.stringify([family, lattice, size, transform]);
}

/** Keeps a view of the settings coming from the worker. */
export function useView(settings: Settings, update: Update): Shown {
  const [definitions, setDefinitions] = useState<Definitions>();
  const [shown, setShown] = useState<{ view: View; settings?: Settings }>({ view: {} });
  const current = useRef(settings);
  current.current = settings;
  // Clicks can come faster than views, so each builds on the last click and not on the last view.
  const marks = useRef<Marks>();

  const client = useMemo(() => {
    function onReply(reply: Reply, request: Request | undefined): void {
      if (reply.kind === "definitions") setDefinitions(reply.definitions);
      if (reply.kind !== "view" || request?.kind !== "view") return;
      const isCurrent = request.settings === current.current;
      if (isCurrent) marks.current = reply.view.marks;
      const sampled = request.seed !== undefined && reply.view.marks;
      if (!sampled) setShown({ view: reply.view, settings: request.settings });
      else if (isCurrent) update(marksAsSettings(sampled));
    }
    const onCrash = (problem: string): void => setShown({ view: { problem }, settings: current.current });
    return new EngineClient({ onReply, onCrash });
  }, []);

  useLayoutEffect(() => client.send({ kind: "view", settings }), [settings]);

  const isStale = shown.settings !== settings;
  const [isSlow, setSlow] = useState(false);
  useLayoutEffect(() => {
    if (!isStale) return setSlow(false);
    const timer = setTimeout(() => setSlow(true), SLOW_MS);
    return (): void => clearTimeout(timer);
  }, [isStale]);

  return {
    definitions,
    view: shown.view,
    isStale,
    isSlow,
    sample: (): void => client.send({ kind: "view", settings, seed: crypto.getRandomValues(new Uint32Array(1))[0] }),
    mark(qubit: number, kind?: MarkKind): void {
      if (!marks.current || !shown.settings || codeKey(shown.settings) !== codeKey(settings)) return;
      marks.current = toggled(marks.current, qubit, kind);
      update(marksAsSettings(marks.current));
    },
  };
}
