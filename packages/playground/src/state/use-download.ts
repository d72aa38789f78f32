import { useMemo, useState } from "preact/hooks";
import { EngineClient } from "../engine/client.js";
import type { FileKind, Reply } from "../engine/messages.js";
import type { Settings } from "./settings.js";

/** The browser reads a file's address some time after the click. */
const KEEP_URL_MS = 60_000;

export function saveFile(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

export interface Download {
  readonly isBusy: boolean;
  /** The warnings on the last file, or why there was none, while the settings stay the same. */
  readonly messages: readonly string[];
  start(): void;
}

/** Makes a file in a worker of its own, as a large circuit would hold up the pictures. */
export function useDownload(settings: Settings, file: FileKind): Download {
  const [last, setLast] = useState<{ settings: Settings; messages?: readonly string[] }>();
  const client: EngineClient = useMemo(() => {
    const finish = (messages: readonly string[]): void => setLast((started) => started && { ...started, messages });
    function onReply(reply: Reply): void {
      if (reply.kind !== "file") return;
      client.stop();
      const { name, text, messages } = reply.file;
      if (name && text) saveFile(name, text);
      finish(messages);
    }
    return new EngineClient({ onReply, onCrash: (message: string): void => finish([message]) });
  }, []);
  return {
    isBusy: last !== undefined && !last.messages,
    messages: (last?.settings === settings && last.messages) || [],
    start(): void {
      setLast({ settings });
      client.send({ kind: "file", settings, file });
    },
  };
}
