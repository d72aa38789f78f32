import { expect, it } from "vitest";
import { parseAddress } from "./address.js";
import { hidePassword } from "./connection.js";

it("reads every part of a URL, and shows it without the credentials", () => {
  expect(parseAddress("rediss://me:p%40ss@[::1]:7000/2", "unused")).toEqual({
    options: { host: "::1", port: 7000, db: 2, username: "me", password: "p@ss", tls: {} },
    shown: "rediss://[::1]:7000/2",
  });
  expect(parseAddress("redis://localhost", "given").options).toMatchObject({ port: 6379, db: 0, password: "given" });
});

it("names the server in TLS, unless it is given by an IP address", () => {
  expect(parseAddress("rediss://cache.example.:6380").options.tls).toEqual({ servername: "cache.example" });
  expect(parseAddress("rediss://127.0.0.1").options.tls).toEqual({});
});

it("hides a password without blotting out the cause", () => {
  expect(hidePassword("ERR unknown command 'auth', with args: 'a.b*'", "a.b*")).toMatch(/args: '\*\*\*'$/);
  expect(hidePassword("WRONGPASS invalid username-password pair", "pass")).toMatch(/username-password pair/);
});

it.each([
  "redis://:hunter2@",
  "redis://me:hunter2",
  "redis://:hunter2@localhost:port",
  "redis://:hunter2%@localhost",
  "redis://hunter2:1/x@localhost",
  "redis://hunter2:1#@localhost",
  "redis://localhost?password=hunter2",
  "http://:hunter2@localhost",
  "hunter2@localhost",
])("refuses %s without repeating any of it", (url) => {
  expect(() => parseAddress(url)).toThrow(/^The queue's URL (?!.*hunter2)/);
});
