import { plugins } from "virtual:plugins";
import { validators } from "virtual:validators";
import { createKit, instantiatePlugin, type JsonSchema, PluginError, type Validator } from "@gaugekit/core";
import { Builder } from "./builder.js";
import type { Reply, Request } from "./messages.js";
import { runSweep } from "./sweep.js";
import { Viewer } from "./viewer.js";

function compileSchema(schema: JsonSchema): Validator {
  const validator = validators.get(JSON.stringify(schema));
  if (!validator) throw new PluginError("A plugin has a schema that it did not have when the page was built.");
  return validator;
}

function reply(message: Reply): void {
  postMessage(message);
}

// The registry lists plugins for itself, so none brings others along.
const listed = plugins.map((source) => ({ ...instantiatePlugin(source), includes: [] }));
const builder = new Builder(createKit(listed, { compileSchema }));
const viewer = new Viewer(builder);

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.kind === "view") reply({ kind: "view", view: viewer.view(data.settings, data.seed) });
  else if (data.kind === "file") viewer.file(data.settings, data.file).then((file) => reply({ kind: "file", file }));
  else runSweep(builder, data.settings, data.columns, (progress) => reply({ kind: "sweep", progress }));
});
reply({ kind: "definitions", definitions: builder.definitions });
