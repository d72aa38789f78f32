import type { JSX } from "preact";
import type { FileKind } from "../engine/messages.js";
import type { Settings } from "../state/settings.js";
import { useDownload } from "../state/use-download.js";
import { Button } from "./fields.js";
import { Message } from "./message.js";

interface DownloadProps {
  readonly settings: Settings;
  readonly file: FileKind;
  readonly label: string;
  readonly hint: string;
}

export function DownloadButton({ settings, file, label, hint }: DownloadProps): JSX.Element {
  const { isBusy, messages, start } = useDownload(settings, file);
  return (
    <>
      <Button kind="download" hint={hint} disabled={isBusy} onClick={start}>
        {label}
      </Button>
      {messages.map((message) => (
        <Message key={message} text={message} />
      ))}
    </>
  );
}
