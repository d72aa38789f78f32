import { createConnection, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { AbstractConnector } from "ioredis";
import type { Endpoint } from "./address.js";

/** How long a socket may take to close politely. */
const DISCONNECT_MILLISECONDS = 100;

export interface Sockets {
  /** For the options of every Redis client. */
  readonly Connector: new () => AbstractConnector;
  /** Ends all sockets, and lets no client open another. */
  destroy(): void;
}

/**
 * Opens the sockets of all clients of one connection. BullMQ may reconnect a client even as it closes it, and with
 * Redis frozen that socket would keep the process alive.
 */
export function createSockets({ host, port, tls }: Endpoint): Sockets {
  const open = new Set<Socket>();
  let isDestroyed = false;

  class Connector extends AbstractConnector {
    constructor() {
      super(DISCONNECT_MILLISECONDS);
    }

    connect(): Promise<Socket> {
      if (isDestroyed) return new Promise(() => undefined);
      const socket = tls ? connectTls({ host, port, ...tls }) : createConnection({ host, port });
      open.add(socket);
      socket.once("close", () => open.delete(socket));
      // The client looks here for an error that came before it listened.
      socket.once("error", (error) => {
        this.firstError = error;
      });
      this.stream = socket;
      return Promise.resolve(socket);
    }
  }

  return {
    Connector,
    destroy(): void {
      isDestroyed = true;
      for (const socket of open) socket.destroy();
    },
  };
}
