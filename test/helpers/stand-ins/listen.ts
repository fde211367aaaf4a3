import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { tempFolder } from "../folders";

const servers: Server[] = [];
const sockets: Socket[] = [];
afterAll(() => {
  sockets.forEach((socket) => socket.destroy());
  servers.forEach((server) => server.close());
});

export interface Certificate {
  key: string;
  cert: string;
}

/** Signed by itself. */
export function newCertificate(names = "IP:127.0.0.1,DNS:localhost"): Certificate {
  const cwd = tempFolder();
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=localhost
    -addext subjectAltName=${names} -keyout key -out cert`;
  execFileSync("openssl", args.split(/\s+/), { cwd, stdio: "ignore" });
  return {
    key: readFileSync(join(cwd, "key"), "utf8"),
    cert: readFileSync(join(cwd, "cert"), "utf8"),
  };
}

/** Serves on a free loopback port until the test file ends. */
export async function listen(converse: (socket: Socket) => void, tls?: Certificate) {
  function accept(socket: Socket) {
    sockets.push(socket.on("error", () => {}).setNoDelay());
    converse(socket);
  }
  const server = tls ? createTlsServer(tls, accept) : createServer(accept);
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

/** The port of a server that has just stopped. */
export async function closedPort() {
  const port = await listen(() => {});
  await once(servers.pop()!.close(), "close");
  return port;
}
