import { type Code, type CodeSpec, isGaugekitError, type Kit, LimitError } from "@gaugekit/core";

/** The most qubits in a drawing. */
export const MAX_DRAWN_QUBITS = 20_000;

const PROBE_SIZES = [3, 4, 5, 6];

function tooLarge(qubits: string, limit: number): LimitError {
  const most = limit.toLocaleString("en");
  return new LimitError(
    `This code has ${qubits} qubits, too many to draw: the limit is ${most}. Choose a smaller size.`,
  );
}

export function checkDrawable(qubits: number, limit: number = MAX_DRAWN_QUBITS): void {
  if (qubits > limit) throw tooLarge(qubits.toLocaleString("en"), limit);
}

/** Extrapolates from two small codes of the same kind. It errs low: growth counts as quadratic at most. */
function estimateQubits(build: (size: number) => Code, size: number): number {
  const probes: { size: number; n: number }[] = [];
  for (const small of PROBE_SIZES) {
    try {
      if (probes.length < 2) probes.push({ size: small, n: build(small).n });
    } catch (error) {
      if (!isGaugekitError(error)) throw error;
    }
  }
  if (probes.length < 2) return 0;
  const [a, b] = probes;
  return b.n * (size / b.size) ** Math.min(2, Math.log(b.n / a.n) / Math.log(b.size / a.size));
}

/** Builds a code of at most `limit` qubits. One that is far larger is refused without being built. */
export function buildDrawableCode(
  kit: Pick<Kit, "code">,
  { family, ...request }: CodeSpec,
  limit: number = MAX_DRAWN_QUBITS,
): Code {
  if (request.size !== undefined && request.size > 2 * Math.max(...PROBE_SIZES)) {
    const estimate = estimateQubits((size) => kit.code(family, { ...request, size }), request.size);
    if (estimate > 1.25 * limit) throw tooLarge(`about ${Number(estimate.toPrecision(2)).toLocaleString("en")}`, limit);
  }
  const code = kit.code(family, request);
  checkDrawable(code.n, limit);
  return code;
}
