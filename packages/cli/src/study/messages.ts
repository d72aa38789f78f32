/** Text from a results file or a queue must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}

export function printNote(note: string): void {
  process.stderr.write(`${printable(note)}\n`);
}
