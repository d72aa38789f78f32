import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { runsSchedule } from "../engine/choices.js";
import { EngineClient } from "../engine/client.js";
import type { Reply, SweepProgress } from "../engine/messages.js";
import { SIDES } from "../state/settings.js";
import { saveFile } from "../state/use-download.js";
import { ChainFields, Notes } from "./chain.js";
import { Button, type FormProps, Text } from "./fields.js";
import { Message } from "./message.js";
import { Svg } from "./svg.js";

const NOT_STARTED: SweepProgress = { shots: 0, total: 0, done: false, refusals: [] };
const TWO_COLUMNS_FROM = 640;

function statusOf({ shots, total, done }: SweepProgress): string {
  if (shots === 0) return done ? "" : "Starting…";
  const count = shots.toLocaleString("en");
  if (!done) return `${count} shots so far`;
  return shots === total ? `Done: ${count} shots.` : `Stopped after ${count} shots.`;
}

/** A small threshold study of both decoders, in a worker of its own. */
export function Sweep({ k, ...form }: FormProps & { readonly k?: number }): JSX.Element {
  const { definitions, settings, update } = form;
  const [progress, setProgress] = useState<SweepProgress>();
  const section = useRef<HTMLElement>(null);
  const client: EngineClient = useMemo(() => {
    function onReply(reply: Reply): void {
      if (reply.kind !== "sweep") return;
      setProgress(reply.progress);
      if (reply.progress.done) client.stop();
    }
    const onCrash = (message: string): void => setProgress({ ...NOT_STARTED, done: true, refusals: [message] });
    return new EngineClient({ onReply, onCrash });
  }, []);
  const isRunning = progress !== undefined && !progress.done;

  function startOrStop(): void {
    client.stop();
    setProgress(isRunning ? { ...progress, done: true } : NOT_STARTED);
    const columns = (section.current?.clientWidth ?? 0) >= TWO_COLUMNS_FROM ? 2 : 1;
    if (!isRunning) client.send({ kind: "sweep", settings, columns });
  }

  return (
    <section class="card sweep" aria-labelledby="sweep-title" ref={section}>
      <h2 id="sweep-title">Sweep: failure rate against p</h2>
      {runsSchedule(definitions, settings) &&
        SIDES.map((side) => (
          <div key={side} class="row">
            <ChainFields {...form} side={side} k={k} />
          </div>
        ))}
      <div class="row">
        <Text
          label="Sizes"
          value={settings.sizes}
          placeholder="L, 2L"
          hint="up to four sizes, such as 4, 6, 8"
          onChange={(sizes): void => update({ sizes })}
        />
        <Text label="Highest p" value={settings.upTo} placeholder="2p" onChange={(upTo): void => update({ upTo })} />
        <Text label="Shots a point" value={settings.shots} onChange={(shots): void => update({ shots })} />
        <Button kind="primary" onClick={startOrStop}>
          {isRunning ? "Stop" : "Run the sweep"}
        </Button>
        <Button
          kind="download"
          hint="Download the counts so far, for gaugekit plot or sinter"
          disabled={!progress?.csv}
          onClick={(): void => saveFile("playground-sweep.csv", progress?.csv ?? "")}
        >
          CSV
        </Button>
        {isRunning && <progress aria-label="Progress" value={progress.shots} max={progress.total || 1} />}
        <p class="status" role="status" aria-busy={isRunning}>
          {progress && statusOf(progress)}
        </p>
      </div>
      {progress?.refusals.map((refusal) => (
        <Message key={refusal} text={refusal} />
      ))}
      {progress?.notes?.map((notes, at) => (
        <Notes key={SIDES[at]} notes={notes} />
      ))}
      {progress?.svg ? (
        <Svg class="plot" source={progress.svg} />
      ) : (
        <p class="hint">
          Simulates both decoders on the same errors, at eight rates. Below the threshold, larger codes fail less.
        </p>
      )}
    </section>
  );
}
