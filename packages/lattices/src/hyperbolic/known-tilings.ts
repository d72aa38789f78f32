/*
 * A closed {r,s} tiling is the infinite one with some walks declared closed. A walk is written as its turns: at each
 * vertex it leaves by the 1st, 2nd, … edge, counted anticlockwise from the one by which it came. So 1^r goes round a
 * face, and at degree 4 the turn 2 is straight on.
 *
 * The tilings were chosen for their distance among quotients of the rotation group: groups PGL(2,q), PSL(2,q) and
 * symmetric groups, and their covers with abelian kernels. Those of degree 4 with even faces have corners in two
 * colours, those of {8,4} also in four that cycle round each vertex and face, and those of degree 3 with even faces
 * are 2-colexes.
 */

/** For each "sides,degree", the closed walks of sizes 1, 2, … Results name a tiling by its size, so never reorder. */
export const KNOWN_TILINGS: Readonly<Record<string, readonly string[]>> = {
  "6,4": [
    "2^3", // 60 edges
    "123^2 132^2", // 96 edges
    "1213^2", // 360 edges
    "1123133132", // 480 edges
    "1123133213", // 864 edges
    "11233113313323 12222^2", // 2640 edges
    "2^5 12121213232323", // 3420 edges
    "121231323213", // 5280 edges
  ],
  "8,4": [
    "1133", // 16 edges
    "11123112", // 144 edges
    "1122332 132^2", // 160 edges
    "11313313", // 256 edges
    "132^2 11222332", // 432 edges
    "11223322 1131133133", // 672 edges
    "11223322 2^6", // 1344 edges
    "111223131122 111213121232", // 3456 edges
    "1132133123 1212232322", // 5376 edges
  ],
  "8,3": [
    "112^2", // 24 edges
    "12^3", // 48 edges
    "1112122212", // 96 edges
    "112112122122", // 216 edges
    "1121122^2", // 504 edges
    "1121121122122122", // 1080 edges
    "1121121122^2", // 2016 edges
    "111221212^2 111212121222112122", // 4032 edges
  ],
  "5,4": [
    "13^3", // 60 edges
    "2^4", // 80 edges
    "1213^2", // 160 edges
    "1212232322", // 300 edges
    "1223132213", // 660 edges
    "121222323123", // 1800 edges
  ],
  "10,4": [
    "2^2", // 20 edges
    "1111233332 1133^2", // 240 edges
    "11223322 111122111133", // 480 edges
    "13^3 2^5", // 660 edges
  ],
  "12,4": [
    "2^2", // 24 edges
    "11113122", // 240 edges
    "11112233332 1122^2", // 486 edges
    "1111211112332 11212^2", // 1092 edges
  ],
  "7,3": [
    "12^4", // 84 edges
    "12^7", // 546 edges
    "112112211221221212", // 672 edges
  ],
  "10,3": [
    "12^3", // 75 edges
    "111121222212", // 180 edges
    "12^6 111121222211222212", // 1980 edges
  ],
  "12,3": [
    "11112222", // 36 edges
    "12^3", // 108 edges
    "111211222122", // 288 edges
    "111112112122211112 111122^3", // 1800 edges
  ],
};
