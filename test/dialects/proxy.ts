// Servers on loopback that stand between the product and a test database, and misbehave on request.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { join } from "node:path";
import { TLSSocket } from "node:tls";
import type { TestDatabase } from "../helpers/databases";
import { tempFolder } from "../helpers/folders";
import { withParts } from "./read";

const servers: Server[] = [];
const sockets: Socket[] = [];
afterEach(() => {
  for (const socket of sockets.splice(0)) socket.destroy();
  for (const server of servers.splice(0)) server.close();
});

function tracked<T extends Socket>(socket: T) {
  sockets.push(socket);
  return socket.on("error", () => {});
}

/** Gives the port, or listens on a socket's `path`. */
export async function listen(handle: (socket: Socket) => unknown, path?: string) {
  const server = createServer((socket) => void handle(tracked(socket)));
  servers.push(server);
  await once(path ? server.listen(path) : server.listen(0, "127.0.0.1"), "listening");
  return String((server.address() as AddressInfo).port);
}

/** A port that was just given up, so that nothing listens on it. */
export async function closedPort() {
  const port = await listen(() => {});
  await once(servers.pop()!.close(), "close");
  return port;
}

export interface Certificate {
  file: string;
  keyFile: string;
}

/** Signed by itself, for one host. */
export function makeCertificate(host = "localhost"): Certificate {
  const folder = tempFolder();
  const [file, keyFile] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${host}`;
  execFileSync("openssl", [...request.split(" "), "-out", file, "-keyout", keyFile], {
    stdio: "ignore",
  });
  return { file, keyFile };
}

interface ProxyOptions {
  /** Offers TLS. Without it, the proxy says that it has none. */
  certificate?: Certificate;
  /** Demands a client certificate from this issuer. */
  clientIssuer?: Certificate;
  /** PostgreSQL: asks for this password, as a test server that trusts everyone does not. */
  password?: string;
  /** Runs before each statement is passed on. */
  beforeQuery?(sql: string, client: Socket): unknown;
  path?: string;
}

export async function proxyTo(database: TestDatabase, options: ProxyOptions = {}) {
  const { hostname, port: serverPort } = new URL(database.url);
  const isPostgres = database.engine === "postgres";
  const seen = { queries: [] as string[], encrypted: 0, closed: [] as Promise<unknown>[] };

  function secure(socket: Socket) {
    const { certificate, clientIssuer } = options;
    seen.encrypted++;
    return tracked(
      new TLSSocket(socket, {
        isServer: true,
        cert: readFileSync(certificate!.file),
        key: readFileSync(certificate!.keyFile),
        ca: clientIssuer && readFileSync(clientIssuer.file),
        requestCert: Boolean(clientIssuer),
        rejectUnauthorized: Boolean(clientIssuer),
      }),
    );
  }

  async function relay(socket: Socket) {
    seen.closed.push(new Promise((resolve) => socket.on("close", resolve)));
    const server = tracked(connect(Number(serverPort) || (isPostgres ? 5432 : 3306), hostname));
    socket.on("close", () => server.end());
    const logIn = isPostgres ? postgresLogin : mysqlLogin;
    const client = await logIn(socket, server, options, secure);
    if (!client) return;
    server.pipe(client);
    let turn: Promise<unknown> = Promise.resolve();
    client.resume().on("data", (chunk: Buffer) => {
      turn = turn.then(async () => {
        if (isPostgres ? chunk[0] === 0x51 : chunk[3] === 0 && chunk[4] === 3) {
          // To MySQL 8, the driver first says in two bytes that the query has no attributes.
          const sql = chunk
            .subarray(chunk[5] === 0 ? 7 : 5)
            .toString()
            .replace(/\0$/, "")
            .trim();
          seen.queries.push(sql);
          await options.beforeQuery?.(sql, client);
        }
        server.write(chunk);
      });
    });
  }

  const port = await listen(relay, options.path);
  const url = options.path
    ? ""
    : withParts(database.url, { hostname: "127.0.0.1", port, search: "" });
  return { url, port, seen };
}

/** The next message, of `length` bytes or of what has arrived. Never settles on a closed socket. */
async function take(socket: Socket, length?: number): Promise<Buffer> {
  for (;;) {
    const chunk = socket.read(length);
    if (chunk) return chunk;
    await new Promise((resolve) => socket.once("readable", resolve));
    if (socket.readableLength === 0) await new Promise((resolve) => setTimeout(resolve, 5).unref());
    if (socket.destroyed) await new Promise(() => {});
  }
}

type Secure = (socket: Socket) => Socket;

function postgresMessage(type: string, body: string) {
  const head = Buffer.from(`${type}....`);
  head.writeInt32BE(body.length + 4, 1);
  return Buffer.concat([head, Buffer.from(body)]);
}

async function postgresLogin(
  socket: Socket,
  server: Socket,
  options: ProxyOptions,
  secure: Secure,
) {
  let client = socket;
  let startup = await take(client);
  const asksForTls = startup.length === 8;
  if (asksForTls) {
    client.write(options.certificate ? "S" : "N");
    if (options.certificate) client = secure(client);
    startup = await take(client);
  }
  if (options.password !== undefined) {
    client.write(postgresMessage("R", "\0\0\0\x03"));
    if ((await take(client)).subarray(5, -1).toString() !== options.password) {
      client.end(postgresMessage("E", "SFATAL\0C28P01\0Mpassword authentication failed\0\0"));
      return undefined;
    }
  }
  server.write(startup);
  return client;
}

async function mysqlLogin(socket: Socket, server: Socket, options: ProxyOptions, secure: Secure) {
  const packet = async (from: Socket) => {
    const head = await take(from, 4);
    return Buffer.concat([head, await take(from, head.readUIntLE(0, 3))]);
  };
  // The flag for TLS is bit 3 of the second byte of either side's capabilities.
  const greeting = await packet(server);
  const flags = greeting.indexOf(0, 5) + 15;
  greeting[flags] = options.certificate ? greeting[flags] | 8 : greeting[flags] & ~8;
  socket.write(greeting);
  const first = await packet(socket);
  if (!(first[5] & 8)) {
    server.write(first);
    return socket;
  }
  // The request for TLS took one number in the sequence of packets, which the server never saw.
  const client = secure(socket);
  for (let isFirst = true; ; isFirst = false) {
    const request = await packet(client);
    request[3]--;
    if (isFirst) request[5] &= ~8;
    server.write(request);
    const answer = await packet(server);
    answer[3]++;
    client.write(answer);
    if (answer[4] === 0 || answer[4] === 0xff) return client;
  }
}
