import type { Layer, PauliLetter, Schedule } from "@gaugekit/core";
import type { Colex } from "@gaugekit/lattices";

/** The links that surround the faces of colour c: XX on the corners c + 1 and YY on c + 2. On c itself either will do. */
function around(colour: number, own: PauliLetter): Layer {
  const letters = [own, "X", "Y"] as const;
  return (qubit) => letters[(qubit + 6 - colour) % 3];
}

/**
 * W2 of a face is the links that surround it, times ZZ links, so each colour takes a pair of layers.
 * Two of the pairs share their ZZ layer. The third is that of the colour c with the smallest faces,
 * which fails least in simulations.
 *
 * ```text
 * corners c + 1    YY  ZZ  YY  XX  ZZ
 * corners c + 2    XX  ZZ  XX  YY  ZZ
 * corners c        YY  ZZ  XX  YY  ZZ
 * W2 of colour     └c+1┴c+2┘   └─c─┘
 * every W1                 └───┘
 * ```
 */
export function tsccSchedule({ faces }: Colex): Schedule {
  const counts = [0, 1, 2].map((colour) => faces.filter((face) => face.colour === colour).length);
  const c = counts.indexOf(Math.max(...counts));
  const rank3: Layer = () => "Z";
  return { layers: [around(c + 1, "Y"), rank3, around(c + 2, "X"), around(c, "Y"), rank3] };
}
