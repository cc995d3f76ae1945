import { readFileSync } from "fs";
import { createServer } from "http";
import type { AddressInfo } from "net";
import { gzipSync } from "zlib";
import { InputError } from "../core/errors.js";
import type { Flags } from "../core/options.js";
import { parseFlag } from "../formats/options.js";
import { builtPath } from "./files.js";
import { STDOUT, errorCode, printLines } from "./terminal.js";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 8642;
const PAGES = { "/": "tightcut.html", "/index.html": "tightcut.html", "/allocate.html": "allocate.html" };

/** Serves the built page from memory. A request only ever picks a name from that list, and never touches the disk. */
export async function webCommand(flags: Flags): Promise<void> {
  const port = parseFlag("port", { kind: "whole", least: 0, most: 65535 }, flags.port);
  const files = new Map(Object.entries(PAGES).map(([path, name]) => [path, readFileSync(builtPath(name))]));
  const server = createServer((request, response) => {
    const refuse = (status: number): void => void response.writeHead(status).end();
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? "")) return refuse(403);
    if (request.method !== "GET" && request.method !== "HEAD") return refuse(405);
    const body = files.get((request.url ?? "").replace(/\?.*/, ""));
    if (!body) return refuse(404);
    const packs = /\bgzip\b/.test(String(request.headers["accept-encoding"]));
    response.writeHead(200, {
      "content-type": "text/html; charset=utf-8",
      "x-content-type-options": "nosniff",
      "cache-control": "no-cache",
      ...(packs && { "content-encoding": "gzip" }),
    });
    response.end(packs ? gzipSync(body) : body);
  });
  await new Promise<void>((resolve, reject) => {
    server.on("error", (error) => {
      if (port === undefined && errorCode(error) === "EADDRINUSE") server.listen(0, LOOPBACK);
      else
        reject(
          new InputError(
            `cannot listen on port ${port ?? USUAL_PORT}: ${errorCode(error) === "EADDRINUSE" ? "it is in use" : error.message}`,
            { file: "--port" },
          ),
        );
    });
    server.listen(port ?? USUAL_PORT, LOOPBACK, resolve);
  });
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  printLines(STDOUT, [
    `The playground is at ${address} (Ctrl-C stops it).`,
    `To share out places, open ${address}allocate.html`,
  ]);
}
