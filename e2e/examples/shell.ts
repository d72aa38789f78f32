/** The commands of a shell block, each with its continuation lines or here-document. */
export function commandsOf(code: string): string[] {
  const command = /^.*<<-?\s*['"]?(\w+)['"]?.*\n(?:.*\n)*?\1$|^.+$/gm;
  return Array.from(code.replace(/\\\n\s*/g, " ").matchAll(command), ([text]) =>
    text
      .trim()
      .replace(/^\$ /, "")
      .replace(/\bnpx gaugekit\b|\bnode packages\/cli\/bin\/gaugekit\.js/g, "gaugekit"),
  ).filter((text) => text !== "" && !text.startsWith("#"));
}

export function programOf(command: string): string {
  return command.split(/\s/)[0];
}

/** The first call of gaugekit in a command, without what is piped, redirected or remarked after it. */
export function gaugekitCallOf(command: string): string | undefined {
  return /(?:^|[|&;]\s*|\bdo\s+)(gaugekit .*?)(?=\s+(?:[|&#<]|\d?>)|;|$)/m.exec(command)?.[1];
}

/** A sweep cut to a few shots at its first size and rate, on no queue and with no results file. */
export function shortened(call: string): string {
  return call
    .replace(/ --(?:queue|out|shots|workers)[ =]\S+/g, "")
    .replace(/( --(?:size|p)[ =][^\s,:]+)\S*/g, "$1")
    .concat(" --shots 4 --workers 1");
}
