import type { Layer, PauliLetter, Schedule } from "@gaugekit/core";

/** The links that surround the faces of colour c: XX on the corners c + 1 and YY on c + 2. On c itself either will do. */
function around(colour: number, own: PauliLetter): Layer {
  const letters = [own, "X", "Y"] as const;
  return (qubit) => letters[(qubit + 3 - colour) % 3];
}

/**
 * W2 of a face is the links that surround it, times ZZ links, so each colour takes a pair of layers.
 * Two of the pairs share their ZZ layer:
 *
 * ```text
 * corners 0     YY  ZZ  YY  XX  ZZ
 * corners 1     XX  ZZ  XX  YY  ZZ
 * corners 2     YY  ZZ  XX  YY  ZZ
 * W2, colour    └─0─┴─1─┘   └─2─┘
 * every W1              └───┘
 * ```
 */
export function tsccSchedule(): Schedule {
  const rank3: Layer = () => "Z";
  return { layers: [around(0, "Y"), rank3, around(1, "X"), around(2, "Y"), rank3] };
}
