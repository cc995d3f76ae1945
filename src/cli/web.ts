import { readFileSync, readdirSync } from "fs";
import { createServer } from "http";
import type { AddressInfo } from "net";
import { extname } from "path";
import { gzipSync } from "zlib";
import { InputError } from "../core/errors.js";
import { type Flags, numberFlag } from "../formats/settings.js";
import { builtPath } from "./files.js";
import { STDOUT, errorCode, printLines } from "./terminal.js";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 8642;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves the built page from memory. A request only ever picks a name from that list, and never touches the disk. */
export async function webCommand(flags: Flags): Promise<void> {
  const port = numberFlag(
    flags,
    "port",
    "a port from 0 to 65535",
    (value) => Number.isInteger(value) && value >= 0 && value < 65536,
  ) as number | undefined;
  const files = new Map(
    readdirSync(builtPath("web")).map((name) => [`/${name}`, readFileSync(builtPath("web", name))]),
  );
  const server = createServer((request, response) => {
    const path = (request.url ?? "").replace(/\?.*/, "").replace(/^\/$/, "/index.html");
    const body = files.get(path);
    const refusal = !/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? "")
      ? 403
      : request.method !== "GET" && request.method !== "HEAD"
        ? 405
        : 0;
    if (refusal || !body) return void response.writeHead(refusal || 404).end();
    const packs = /\bgzip\b/.test(String(request.headers["accept-encoding"]));
    response.writeHead(200, {
      "content-type": `${TYPES[extname(path)]}; charset=utf-8`,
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
