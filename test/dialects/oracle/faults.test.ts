// Up to the login, the real driver talks to listeners on loopback. After it, a stand-in answers.
import oracledb from "oracledb";
import { tempFolder } from "../../helpers/folders";
import { testWithShared } from "../../helpers/samples";
import { closedPort, listen, newCertificate } from "../../helpers/stand-ins/listen";
import { OracleCatalog } from "../../helpers/stand-ins/oracle-catalog";
import { failureOf, read } from "../read-enterprise";

const urlAt = (port: number) => `oracle://scott:s3cret-pw@127.0.0.1:${port}/shop`;

function packet(type: number, body: Buffer) {
  const header = Buffer.from([0, 0, 0, 0, type, 0, 0, 0]);
  header.writeUInt16BE(8 + body.length);
  return Buffer.concat([header, body]);
}

function refusal(code: number) {
  const text = `(DESCRIPTION=(ERR=${code}))`;
  return packet(4, Buffer.concat([Buffer.from([0x22, 0, 0, text.length]), Buffer.from(text)]));
}

/** Accepts the connection in a version of the protocol: 314 is Oracle 11.2's. */
function acceptance(version: number) {
  const body = Buffer.alloc(33);
  body.writeUInt16BE(version, 0);
  for (const offset of [4, 6, 26, 30]) body.writeUInt16BE(8192, offset);
  // No encryption is negotiated.
  body.writeUInt8(8, 15);
  return packet(2, body);
}

/** Gives one answer, and keeps what it was asked. */
async function listener(answer: Buffer) {
  const server = { port: 0, asked: "" };
  server.port = await listen((socket) => {
    socket.on("data", (data: Buffer) => (server.asked += data.toString("latin1")));
    socket.once("data", () => socket.write(answer));
  });
  return server;
}

const oracleError = (code: string, text: string) =>
  Object.assign(new Error(`${code}: ${text}`), { code });

describe("connecting", () => {
  test("a refused connection", async () => {
    const port = await closedPort();
    expect(await failureOf(urlAt(port))).toBe(
      `Cannot read Oracle at 127.0.0.1:${port}/shop: the connection was refused.`,
    );
  });

  test("an unknown service", async () => {
    const { port } = await listener(refusal(12514));
    const message = await failureOf(urlAt(port));
    expect(message).toMatch(/Service "shop" is not registered.*\n.*host:port:SID/);
    expect(message).not.toContain("CONNECTION_ID");
  });

  test("an unknown SID", async () => {
    const { port } = await listener(refusal(12505));
    const url = `jdbc:oracle:thin:scott/s3cret-pw@127.0.0.1:${port}:ORCL`;
    expect(await failureOf(url)).toContain('SID "ORCL" is not registered');
  });

  test("a listener that never answers", async () => {
    const url = `${urlAt(await listen(() => {}))}?connect_timeout=1`;
    expect(await failureOf(url)).toContain("the server did not answer");
  });

  test("a server that falls silent before the login", async () => {
    const { port } = await listener(acceptance(315));
    expect(await failureOf(`${urlAt(port)}?connect_timeout=1`)).toContain(
      "the server did not answer",
    );
  });

  test("a listener that hangs up", async () => {
    const port = await listen((socket) => socket.once("data", () => socket.end()));
    expect(await failureOf(urlAt(port))).toContain("the server closed the connection");
  });

  test("a server that is too old", async () => {
    const { port } = await listener(acceptance(314));
    expect(await failureOf(urlAt(port))).toContain("needs Oracle Database 12.1 or later");
  });

  test("a certificate that is not trusted", async () => {
    const port = await listen(() => {}, newCertificate());
    const message = await failureOf(`scott/s3cret-pw@tcps://127.0.0.1:${port}/shop`);
    expect(message).toMatch(/certificate.*\n.*wallet_location/);
  });

  test("an alias is looked up in tnsnames.ora", async () => {
    const server = await listener(refusal(12514));
    const folder = tempFolder({
      "tnsnames.ora": `FINANCE = (DESCRIPTION=(ADDRESS=(PROTOCOL=tcp)(HOST=127.0.0.1)(PORT=${server.port}))(CONNECT_DATA=(SERVICE_NAME=ledger)))`,
    });
    const at = (alias: string) => failureOf(`scott/s3cret-pw@${alias}?TNS_ADMIN=${folder}`);
    expect(await at("finance")).toContain('Service "ledger" is not registered');
    expect(await at("payroll")).toContain("is a TNS alias");
  });

  test("a wrong password, even if the driver repeats it", async () => {
    const { port } = await listener(refusal(12514));
    const error = oracleError(
      "ORA-01017",
      "s3cret-pw is invalid; logon denied\nHelp: see the manual",
    );
    const spy = jest
      .spyOn(oracledb, "getConnection")
      .mockImplementation(() => Promise.reject(error));
    const message = await failureOf(urlAt(port)).finally(() => spy.mockRestore());
    expect(message).toMatch(/shop: ORA-01017: \*\*\* is invalid; logon denied\.$/);
  });
});

describe("while reading", () => {
  /** Runs `act` each time that the columns are asked for, after the tables were. */
  function midway(act: (catalog: OracleCatalog, count: number) => void) {
    const catalog = new OracleCatalog("CREATE TABLE customer (id int); CREATE TABLE gone (id int)");
    let count = 0;
    catalog.beforeQuery = (sql) => {
      if (sql.includes("all_tab_cols")) act(catalog, ++count);
    };
    return catalog;
  }

  testWithShared("a lost connection is reported, and closed", async () => {
    const catalog = midway(() => {
      throw oracleError("NJS-500", "connection to Oracle Database was closed or broken");
    });
    expect(await failureOf(await catalog.serve())).toContain("the server closed the connection");
    expect(catalog.isClosed).toBe(true);
  });

  testWithShared("a table dropped between two queries is wholly gone", async () => {
    const catalog = midway((rows) =>
      rows.patch(`DELETE FROM all_objects WHERE object_name = 'GONE';
        DELETE FROM all_tables WHERE table_name = 'GONE'; DELETE FROM all_tab_cols WHERE table_name = 'GONE'`),
    );
    expect(await read(await catalog.serve())).toMatchObject({ names: ["CUSTOMER"], warnings: [] });
  });

  testWithShared("a snapshot that is too old is taken again", async () => {
    const catalog = midway((_, count) => {
      if (count === 1) throw oracleError("ORA-01466", "table definition has changed");
    });
    expect((await read(await catalog.serve())).names).toEqual(["CUSTOMER", "GONE"]);
  });

  testWithShared("a schema that never settles ends the run", async () => {
    const catalog = midway((rows, count) =>
      rows.patch(
        `UPDATE all_objects SET last_ddl_time = ${count}; UPDATE all_tab_cols SET column_name = 'ID${count}'`,
      ),
    );
    expect(await failureOf(await catalog.serve())).toContain(
      "The schema changed while it was read",
    );
  });
});
