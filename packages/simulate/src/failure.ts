import { GaugekitError, isGaugekitError, messageOf } from "@gaugekit/core";

/** The same error with `context` ahead of its message. One that was not written for the user came from a plugin. */
export function inContext(error: unknown, context: string): GaugekitError {
  const code = isGaugekitError(error) ? error.code : "plugin";
  return new GaugekitError(code, `${context}: ${messageOf(error)}`, { cause: error });
}
