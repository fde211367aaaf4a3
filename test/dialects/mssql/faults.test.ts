// The real driver, against servers on loopback that speak as much of its protocol as each fault needs.
import { testWithShared } from "../../helpers/samples";
import {
  closedPort,
  listen,
  newCertificate,
  type Certificate,
} from "../../helpers/stand-ins/listen";
import { MssqlCatalog } from "../../helpers/stand-ins/mssql-catalog";
import { tdsServer } from "../../helpers/stand-ins/tds-server";
import { failureOf, read } from "../read-enterprise";

// Node 26 refuses an IP address as the name of a TLS server. So does every version in this file.
jest.mock("tls", () => {
  const [tls, net] = [jest.requireActual("tls"), jest.requireActual("net")];
  function connect(options: { servername?: string }, ...rest: unknown[]) {
    if (net.isIP(options.servername)) throw new TypeError("The TLS ServerName is an IP address.");
    return tls.connect(options, ...rest);
  }
  return { ...tls, connect };
});

const shop = "CREATE TABLE customer (id int PRIMARY KEY)";
const urlAt = (port: number) => `mssql://sa:s3cret-wrong@127.0.0.1:${port}/shop`;
const certificate = newCertificate();

describe("connecting", () => {
  test("a wrong password", async () => {
    const { port } = await tdsServer();
    expect(await failureOf(urlAt(port))).toBe(
      `Cannot read SQL Server at 127.0.0.1:${port}/shop: Login failed for user 'sa'.`,
    );
  });

  test("a password that a slip joined to the user's name", async () => {
    const { port } = await tdsServer();
    expect(await failureOf(urlAt(port).replace("sa:", "sa;"))).toContain("for user '***'");
  });

  test("an unknown database", async () => {
    const { url } = await tdsServer();
    expect(await failureOf(url.replace("shop", "shoq"))).toContain('Cannot open database "shoq"');
  });

  test("a refused connection", async () => {
    expect(await failureOf(urlAt(await closedPort()))).toContain("the connection was refused");
  });

  test("a server that never answers", async () => {
    const url = `${urlAt(await listen(() => {}))}?connect_timeout=0.2`;
    expect(await failureOf(url)).toContain("the server did not answer in time");
  });

  test("a server that hangs up", async () => {
    const port = await listen((socket) => socket.once("data", () => socket.end()));
    expect(await failureOf(urlAt(port))).toContain("the server closed the connection");
  });

  test("a server of another kind", async () => {
    const port = await listen((socket) =>
      socket.once("data", () => socket.end("HTTP/1.1 400 Bad\r\n\r\n")),
    );
    expect(await failureOf(urlAt(port))).toMatch(
      /^Cannot read SQL Server at .*closed the connection/,
    );
  });
});

describe("encryption", () => {
  test("a certificate that the server signed itself is refused before the login", async () => {
    const { url, logins } = await tdsServer({ certificate });
    expect(await failureOf(url)).toMatch(
      /certificate.*SELF_SIGNED.*\n.*TrustServerCertificate=true/,
    );
    expect(logins).toEqual([]);
  });

  testWithShared("TrustServerCertificate accepts it", async () => {
    const { url } = await tdsServer({ certificate, catalog: new MssqlCatalog(shop) });
    const { names } = await read(`${url};Encrypt=true;TrustServerCertificate=true`);
    expect(names).toEqual(["dbo.customer"]);
  });

  const trusting = ({ cert }: Certificate) => ({
    driverOptions: { options: { cryptoCredentialsDetails: { ca: cert } } },
  });

  testWithShared("a server at an IP address needs a certificate for that address", async () => {
    const own = newCertificate("IP:127.0.0.1");
    const { url } = await tdsServer({ certificate: own, catalog: new MssqlCatalog(shop) });
    expect((await read(url, trusting(own))).names).toEqual(["dbo.customer"]);
  });

  test.each(["DNS:localhost", "IP:127.0.0.2"])("and one for %s gets no login", async (name) => {
    const other = newCertificate(name);
    const { url, logins } = await tdsServer({ certificate: other });
    expect(await failureOf(url, trusting(other))).toContain("does not match certificate");
    expect(logins).toEqual([]);
  });

  test("Encrypt=true sends no login to a server that cannot encrypt", async () => {
    const { url, logins } = await tdsServer();
    expect(await failureOf(`${url};Encrypt=true`)).toContain("the server offers no encryption");
    expect(logins).toEqual([]);
  });

  test("Encrypt=false with a server that insists", async () => {
    const { url } = await tdsServer({ certificate });
    expect(await failureOf(`${url};Encrypt=false`)).toContain("Add Encrypt=true");
  });

  testWithShared("Encrypt=Strict takes only a certificate that it can check", async () => {
    const server = await tdsServer({
      certificate,
      isStrict: true,
      catalog: new MssqlCatalog(shop),
    });
    const url = `${server.url};Encrypt=Strict;TrustServerCertificate=true`;
    expect(await failureOf(url)).toContain("Encrypt=Strict always checks the certificate");
    const driverOptions = { options: { cryptoCredentialsDetails: { ca: certificate.cert } } };
    expect((await read(url, { driverOptions })).names).toEqual(["dbo.customer"]);
  });
});

describe("while reading", () => {
  /** Runs `act` each time that the columns are asked for, after the tables were. */
  async function midway(act: (catalog: MssqlCatalog, count: number) => void) {
    const catalog = new MssqlCatalog(`${shop}; CREATE TABLE gone (id int)`);
    let count = 0;
    catalog.beforeQuery = (sql) => {
      if (sql.includes("sys.computed_columns")) act(catalog, ++count);
    };
    return catalog.serve();
  }
  const fail = (thrown: unknown) => {
    throw thrown;
  };

  testWithShared("a server that falls silent", async () => {
    const url = await midway(() => fail("stay silent"));
    expect(await failureOf(`${url};Command Timeout=2`)).toContain(
      "the server did not answer in time",
    );
  });

  testWithShared("a server that hangs up", async () => {
    expect(await failureOf(await midway(() => fail("hang up")))).toContain("closed the connection");
  });

  testWithShared("a catalog view that the login is denied", async () => {
    const message = "The SELECT permission was denied on the object 'columns'.";
    expect(await failureOf(await midway(() => fail({ number: 229, message })))).toContain(message);
  });

  testWithShared("a table dropped between two queries is wholly gone", async () => {
    const url = await midway((catalog) =>
      catalog.patch(`DELETE FROM sys.columns WHERE object_id IN (SELECT object_id FROM sys.objects WHERE name = 'gone');
        DELETE FROM sys.objects WHERE name = 'gone'`),
    );
    expect(await read(url)).toMatchObject({ names: ["dbo.customer"], warnings: [] });
  });

  testWithShared("the victim of a deadlock tries again", async () => {
    const url = await midway(
      (_, count) => count === 1 && fail({ number: 1205, message: "Deadlock." }),
    );
    expect((await read(url)).names).toEqual(["dbo.customer", "dbo.gone"]);
  });

  testWithShared("maintenance that changes only dates does not stop the read", async () => {
    const url = await midway((catalog, count) =>
      catalog.patch(`UPDATE sys.objects SET modify_date = '203${count}'`),
    );
    expect((await read(url)).names).toEqual(["dbo.customer", "dbo.gone"]);
  });

  testWithShared("a schema that never settles ends the run", async () => {
    const url = await midway((catalog, count) =>
      catalog.patch(
        `UPDATE sys.objects SET modify_date = '203${count}'; UPDATE sys.columns SET name = 'id${count}'`,
      ),
    );
    expect(await failureOf(url)).toContain("The schema changed while it was read");
  });

  testWithShared("no database, and nothing in the default one", async () => {
    const url = (await new MssqlCatalog("").serve()).replace("Database=shop;", "");
    expect(await failureOf(url)).toContain("names no database");
  });
});
