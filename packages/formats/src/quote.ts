const LONGEST_QUOTE = 40;

/** A piece of a user's file, made short and printable for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
