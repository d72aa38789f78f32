import { CORE_RANGE } from "@gaugekit/core";

/** The source of a plugin that imports nothing, and so loads beside any installation. */
export const repetitionPlugin = `export default (host) => host.definePlugin({
  id: "repetition", core: "${CORE_RANGE}",
  families: [{
    name: "repetition", summary: "a ring of parity checks",
    options: { type: "object", properties: { checkType: { enum: ["X", "Z"], default: "Z", description: "the checks" } } },
    build: ({ size, options: { checkType: c } }) =>
      ({ n: size, generators: Array.from({ length: size - 1 }, (_, at) => c + at + "*" + c + (at + 1)) }),
  }],
});`;
