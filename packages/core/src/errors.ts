/** Why an operation was refused. It survives where class identity does not: across workers and package copies. */
export type ErrorCode =
  "bad-input" | "unknown-name" | "limit" | "not-applicable" | "no-solution" | "plugin" | "environment";

/** An error whose message is written for the user: it names the cause and, where there is one, the cure. */
export class GaugekitError extends Error {
  readonly code: ErrorCode;
  readonly fromGaugekit = true;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = new.target.name;
    this.code = code;
  }
}

/** An argument or a file is malformed or out of range. */
export class InputError extends GaugekitError {
  constructor(message: string, options?: ErrorOptions) {
    super("bad-input", message, options);
  }
}

/** An input is past a stated limit of size or nesting. */
export class LimitError extends GaugekitError {
  constructor(message: string) {
    super("limit", message);
  }
}

/** A decoder or noise model is sound, but not for this code or noise. */
export class NotApplicableError extends GaugekitError {
  constructor(message: string) {
    super("not-applicable", message);
  }
}

/** No error can cause the given syndrome. */
export class NoSolutionError extends GaugekitError {
  constructor(message: string, options?: ErrorOptions) {
    super("no-solution", message, options);
  }
}

/** A plugin cannot be loaded, or breaks its contract. */
export class PluginError extends GaugekitError {
  constructor(message: string, options?: ErrorOptions) {
    super("plugin", message, options);
  }
}

/** Structural, so that it also holds for errors from another copy of this package. */
export function isGaugekitError(error: unknown, code?: ErrorCode): error is GaugekitError {
  const candidate = error as Partial<GaugekitError> | null | undefined;
  return candidate?.fromGaugekit === true && (code === undefined || candidate.code === code);
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
