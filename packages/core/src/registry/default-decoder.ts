import type { Code } from "../code.js";
import type { ModelDecoder } from "../decoding/decoder.js";
import { isGaugekitError, NotApplicableError } from "../errors.js";
import type { Registry } from "./registry.js";

function candidates(registry: Registry, code: Code | undefined): string[] {
  const preferred = registry
    .list("decoders")
    .map(({ definition }) => definition)
    .filter(({ preference }) => preference !== undefined)
    .sort((a, b) => (b.preference ?? 0) - (a.preference ?? 0))
    .map(({ name }) => name);
  if (!code || !registry.find("families", code.spec.family)?.definition.paperDecoder) return preferred;
  // Without logical qubits no decoder fails, and only the paper's has something to count.
  return code.k === 0 ? ["paper", ...preferred] : [...preferred, "paper"];
}

/** The most preferred decoder that applies. */
export function compileDefault<Made extends ModelDecoder>(
  registry: Registry,
  code: Code | undefined,
  compile: (name: string) => Made,
): Made {
  const refusals: string[] = [];
  for (const name of candidates(registry, code)) {
    try {
      return compile(name);
    } catch (error) {
      if (!isGaugekitError(error, "not-applicable")) throw error;
      refusals.push(error.message);
    }
  }
  throw new NotApplicableError(["No default decoder applies; name one.", ...refusals].join(" "));
}
