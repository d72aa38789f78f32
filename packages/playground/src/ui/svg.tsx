import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface SvgProps {
  /** A document from @gaugekit/draw, which escapes all text. */
  readonly source: string;
  readonly class: string;
  readonly decorative?: boolean;
}

export function Svg({ source, class: name, decorative }: SvgProps): JSX.Element {
  const holder = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    holder.current?.replaceChildren(new DOMParser().parseFromString(source, "image/svg+xml").documentElement);
  }, [source]);
  return <span class={name} aria-hidden={decorative} ref={holder} />;
}
