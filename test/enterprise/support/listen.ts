import { once } from "node:events";
import { createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { createServer as createTlsServer } from "node:tls";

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
