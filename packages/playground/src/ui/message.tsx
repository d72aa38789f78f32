import type { JSX } from "preact";

export function Message({ text }: { readonly text?: string }): JSX.Element | null {
  return text ? (
    <p class="message" role="alert">
      {text}
    </p>
  ) : null;
}
