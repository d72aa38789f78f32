import { type Code, createCode, type Schedule } from "@gaugekit/core";

/** Generators 0 to L(L − 1) − 1 are XX down the columns, and the rest ZZ along the rows. */
export function baconShor(size: number, schedule?: Schedule): Code {
  const lines = Array.from({ length: size }, (_, at) => at);
  const across = (link: (gap: number, at: number) => string): string[][] =>
    lines.slice(1).map((gap) => lines.map((at) => link(gap, at)));
  const links = [
    ...across((row, column) => `X${(row - 1) * size + column}*X${row * size + column}`),
    ...across((column, row) => `Z${row * size + column - 1}*Z${row * size + column}`),
  ];
  return createCode(
    {
      n: size * size,
      generators: links.flat(),
      stabilizers: links.map((line) => line.join("*")),
      schedule: schedule && ((): Schedule => schedule),
    },
    { family: "bacon-shor", size },
  );
}

/** The five-qubit code, whose generators mix X and Z. */
export function fiveQubitCode(): Code {
  return createCode({ n: 5, generators: ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"] }, { family: "five-qubit", size: 2 });
}
