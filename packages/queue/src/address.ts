import { isIP } from "node:net";
import { InputError } from "@gaugekit/core";

export interface Endpoint {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: { readonly servername?: string };
}

export interface Address {
  readonly options: Endpoint;
  /** The only form that may be printed: it has no user name or password. */
  readonly shown: string;
}

const DEFAULT_PORT = 6379;

/** It repeats no part of the URL: in one that is malformed, any part may be a piece of the password. */
function refuse(fault: string): never {
  throw new InputError(
    `The queue's URL ${fault}. Write it as redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS, with special characters in the password percent-encoded.`,
  );
}

function decode(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    return refuse("has a % that starts no escape");
  }
}

/** `password` serves where the URL has none. */
export function parseAddress(text: string, password?: string): Address {
  const url = URL.canParse(text) ? new URL(text) : refuse("is malformed");
  if (url.protocol !== "redis:" && url.protocol !== "rediss:") refuse("does not start with redis://");
  if (url.hostname === "") refuse("names no host");
  if (/[?#]/.test(text) || !/^(\/\d{0,5})?$/.test(url.pathname))
    refuse("has more than a database number after its host");
  const port = url.port === "" ? DEFAULT_PORT : Number(url.port);
  const db = Number(url.pathname.slice(1));
  const host = url.hostname.replace(/^\[|\]$/g, "");
  // Hosted servers pick their certificate, or the database itself, by the name in TLS. It may not be an IP address.
  const tls = isIP(host) ? {} : { servername: host.replace(/\.$/, "") };
  return {
    options: {
      host,
      port,
      db,
      username: decode(url.username),
      password: decode(url.password) ?? password,
      tls: url.protocol === "rediss:" ? tls : undefined,
    },
    shown: `${url.protocol}//${url.hostname}:${port}${db === 0 ? "" : `/${db}`}`,
  };
}
