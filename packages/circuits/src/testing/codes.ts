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

/** The rotated surface code, or with `xzzx` the same with X and Z exchanged on every other qubit. */
export function rotatedSurface(size: number, xzzx: boolean = false): Code {
  const generators: string[] = [];
  for (let row = -1; row < size; row++) {
    for (let column = -1; column < size; column++) {
      const isX = (row + column) % 2 === 0;
      const corners = [0, 1, 2, 3].map((at) => [row + (at >> 1), column + (at & 1)]);
      const inside = corners.filter((corner) => corner.every((axis) => axis >= 0 && axis < size));
      if (inside.length === 1 || (inside.length === 2 && isX !== (inside[0][0] === inside[1][0]))) continue;
      const term = ([y, x]: number[]): string => `${isX !== (xzzx && (x + y) % 2 === 1) ? "X" : "Z"}${y * size + x}`;
      generators.push(inside.map(term).join("*"));
    }
  }
  return createCode({ n: size * size, generators, stabilizers: generators }, { family: "rotated", size });
}

export function steaneCode(schedule?: Schedule): Code {
  const generators = ["X", "Z"].flatMap((letter) =>
    ["0001111", "0110011", "1010101"].map((row) => row.replaceAll("0", "I").replaceAll("1", letter)),
  );
  return createCode(
    { n: 7, generators, schedule: schedule && ((): Schedule => schedule) },
    { family: "steane", size: 2 },
  );
}
