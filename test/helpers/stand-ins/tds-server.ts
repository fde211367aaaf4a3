// As much of SQL Server's protocol as tedious needs to log in and to run a batch.
import { Duplex } from "node:stream";
import { TLSSocket } from "node:tls";
import type { EmbeddedCatalog } from "./embedded-catalog";
import { listen, type Certificate } from "./listen";

export const password = "s3cret;p@ss/w#rd";

const bytes = (...parts: (number[] | Buffer)[]) =>
  Buffer.concat(parts.map((part) => Buffer.from(part)));
const short = (value: number) => [value & 0xff, value >> 8];
const int = (value: number) => Buffer.from(Int32Array.of(value).buffer);
const wide = (text: string) => Buffer.from(text, "utf16le");
const name = (text: string) => bytes([text.length], wide(text));
const token = (type: number, body: Buffer) => bytes([type], short(body.length), body);
const done = (status = 0) => bytes([0xfd], short(status), Buffer.alloc(10));
const error = (number: number, message: string) =>
  token(
    0xaa,
    bytes(int(number), [1, 14], short(message.length), wide(message), name(""), name(""), int(1)),
  );

export interface TdsOptions {
  catalog?: EmbeddedCatalog;
  /** Without one, the server says that it cannot encrypt. With one, it insists. */
  certificate?: Certificate;
  /** Speak inside TLS from the first byte, as for Encrypt=Strict. */
  isStrict?: boolean;
}

/** Takes the login `sa` with `password`, to the database `shop`. `logins` are the users that tried. */
export async function tdsServer(options: TdsOptions = {}) {
  const logins: string[] = [];
  const tls = options.isStrict ? options.certificate : undefined;
  const port = await listen((socket) => converse(socket, options, logins), tls);
  const url = `Server=127.0.0.1,${port};Database=shop;User ID=sa;Password="${password}"`;
  return { port, url, logins };
}

function converse(
  socket: Duplex,
  { catalog, certificate, isStrict }: TdsOptions,
  logins: string[],
) {
  let pending = bytes();
  let message = bytes();
  socket.on("data", (data: Buffer) => {
    pending = bytes(pending, data);
    while (pending.length >= 8 && pending.length >= pending.readUInt16BE(2)) {
      const [type, status] = pending;
      message = bytes(message, pending.subarray(8, pending.readUInt16BE(2)));
      pending = pending.subarray(pending.readUInt16BE(2));
      if (!(status & 1)) continue;
      if (type === 0x12) answerGreeting();
      else if (type === 0x10) send(logIn(message, logins));
      else if (type === 0x01) runBatch(message.toString("utf16le", message.readUInt32LE(0)));
      // The only other message is a request to cancel.
      else send(done(0x20));
      message = bytes();
    }
  });

  function answerGreeting() {
    send(bytes([1, 0, 6, 0, 1, 0xff, certificate ? 3 : 2]));
    if (certificate && !isStrict) converse(startTls(socket, certificate), { catalog }, logins);
  }

  function runBatch(sql: string) {
    if (/^set /.test(sql)) return send(done());
    try {
      catalog!.receive(sql);
      send(resultOf(catalog!, sql));
    } catch (thrown: any) {
      if (thrown === "hang up") socket.destroy();
      else if (thrown !== "stay silent")
        send(bytes(error(thrown.number ?? 207, thrown.message), done(2)));
    }
  }

  function send(payload: Buffer) {
    for (let start = 0; start < payload.length; start += 4000) {
      const part = payload.subarray(start, start + 4000);
      const isLast = Number(start + 4000 >= payload.length);
      socket.write(bytes([4, isLast], short(part.length + 8).reverse(), [0, 0, 1, 0], part));
    }
  }
}

/** The handshake travels inside TDS packets, and everything after it outside them. */
function startTls(socket: Duplex, certificate: Certificate) {
  let isShaking = true;
  const wire = new Duplex({
    read() {},
    write(data: Buffer, _, written) {
      const header = bytes([0x12, 1], short(data.length + 8).reverse(), [0, 0, 1, 0]);
      socket.write(isShaking ? bytes(header, data) : data, () => written());
    },
  });
  socket.removeAllListeners("data").on("data", (data: Buffer) => {
    isShaking &&= data[0] === 0x12;
    wire.push(isShaking ? data.subarray(8) : data);
  });
  const options = { isServer: true, maxVersion: "TLSv1.2" as const, ...certificate };
  return new TLSSocket(wire, options).on("error", () => {});
}

function logIn(login: Buffer, logins: string[]) {
  const field = (at: number) =>
    login.subarray(login.readUInt16LE(at)).subarray(0, 2 * login.readUInt16LE(at + 2));
  const unscrambled = field(44).map((byte) => ((byte ^ 0xa5) << 4) | ((byte ^ 0xa5) >> 4));
  const [user, given, database] = [field(40), unscrambled, field(68)].map((text) =>
    Buffer.from(text).toString("utf16le"),
  );
  logins.push(user);
  const failed = bytes(error(18456, `Login failed for user '${user}'.`), done(2));
  if (user !== "sa" || given !== password) return failed;
  if (database && database !== "shop") {
    return bytes(error(4060, `Cannot open database "${database}" requested by the login.`), failed);
  }
  return bytes(token(0xad, bytes([1, 0x74, 0, 0, 4], name("SQL Server"), [16, 0, 0, 0])), done());
}

/** Sends each column as bit, int or nvarchar, so that values reach the product through the driver. */
function resultOf({ database }: EmbeddedCatalog, sql: string) {
  const statement = database.prepare(sql).raw();
  const rows = statement.all() as any[][];
  const columns = statement.columns().map((column, index) => ({
    name: column.name,
    type:
      column.type === "bit"
        ? "bit"
        : rows.some((row) => typeof row[index] === "string")
          ? "text"
          : "int",
  }));
  const typeInfo: Record<string, number[]> = {
    bit: [0x68, 1],
    int: [0x26, 4],
    text: [0xe7, ...short(8000), 9, 4, 0xd0, 0, 0x34],
  };
  const cell = (value: any, type: string) => {
    if (type === "text")
      return value === null ? bytes([0xff, 0xff]) : bytes(short(2 * value.length), wide(value));
    return value === null
      ? bytes([0])
      : type === "bit"
        ? bytes([1, value])
        : bytes([4], int(value));
  };
  return Buffer.concat([
    bytes([0x81], short(columns.length)),
    ...columns.map((column) => bytes(int(0), short(1), typeInfo[column.type], name(column.name))),
    ...rows.map((row) =>
      bytes([0xd1], ...row.map((value, index) => cell(value, columns[index].type))),
    ),
    done(),
  ]);
}
