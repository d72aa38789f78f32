/** Numbers are small or far past every limit: a size just inside one would be slow, and rightly so. */
const NUMBERS = [
  "0",
  "1",
  "2",
  "7",
  "-1",
  "0.5",
  "1e-400",
  "1e400",
  "2147483648",
  "4294967296",
  "9007199254740993",
  "NaN",
  "",
];
const MARKS = [..."\n\r\t \"'\\,;:#^*()[]{}\0é\uFEFF", "null", "true", "[]", "{}", '"__proto__"', '"constructor"'];
const VALUES = [
  null,
  true,
  -1,
  0,
  1.5,
  2 ** 32,
  1e308,
  "",
  "constructor",
  "__proto__",
  [],
  [[]],
  [null],
  {},
  { length: 1e9 },
];

function pick(random, choices) {
  return choices[random.below(choices.length)];
}

function replaceMatch(text, pattern, random, replacement) {
  const found = pick(random, [...text.matchAll(pattern)]);
  return found ? text.slice(0, found.index) + replacement(found[0]) + text.slice(found.index + found[0].length) : text;
}

/** Changes one value of a JSON text, so that the mutant gets past the syntax. */
function replaceValue(text, random) {
  const places = [];
  const root = JSON.parse(text, function note(key, value) {
    places.push([this, key]);
    return value;
  });
  const [holder, key] = pick(random, places);
  holder[key] = pick(random, [undefined, ...VALUES]);
  return JSON.stringify(root) ?? "";
}

const EDITS = [
  (text, random) => replaceMatch(text, /\d+/g, random, () => pick(random, NUMBERS)),
  (text, random) => replaceMatch(text, /\w+|\W/g, random, () => pick(random, MARKS)),
  (text, random) => replaceMatch(text, /\w+|\W/g, random, (token) => token + pick(random, MARKS)),
  (text, random) => replaceMatch(text, /\w+|\W/g, random, () => ""),
  (text, random) => replaceMatch(text, /\w+|\W/g, random, () => pick(random, text.match(/\w+/g) ?? [""])),
  (text, random) => replaceMatch(text, /.*\n/g, random, (line) => line.repeat(random.below(3))),
  (text, random) => text.slice(0, random.below(text.length + 1)),
  (text, random) => {
    try {
      return replaceValue(text, random);
    } catch {
      return text;
    }
  },
];

/** A long run of one token finds recursion without a limit, and patterns that backtrack. */
function stretch(text, random) {
  return replaceMatch(text, /\w+|\W/g, random, (token) => token.slice(0, 4).repeat(30_000));
}

export function mutateText(text, random) {
  let mutant = text;
  for (let edits = 1 + random.below(2); edits > 0; edits--) mutant = pick(random, EDITS)(mutant, random);
  if (random.below(25) === 0) mutant = stretch(mutant, random);
  return Buffer.from(mutant, random.below(12) === 0 ? "utf16le" : "utf8");
}

export function mutateBytes(bytes, random) {
  const mutant = [...bytes];
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const added = Array.from({ length: random.below(3) }, () => pick(random, [0, 255, random.below(256)]));
    mutant.splice(random.below(mutant.length + 1), random.below(3), ...added);
  }
  return Buffer.from(mutant);
}
