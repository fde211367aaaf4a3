// Nothing here connects: a mutated string could name any host.
import fc from "fast-check";
import { parseConnection as parseMysql } from "../../src/dialects/mysql/connection-string";
import { parseConnection as parsePostgres } from "../../src/dialects/postgres/connection-string";
import { dialectNamed, dialectOf } from "../../src/dialects/registry";
import { locateFile } from "../../src/dialects/sqlite/locate-file";
import { CodegenError } from "../../src/support/problems";
import { codeBlocks } from "../helpers/docs";
import { tempFolder } from "../helpers/folders";
import { password } from "./read";

const cwd = tempFolder({ "ca.pem": "issuer", "app.db": "", "data/shop.db": "" });

function parse(text: string, environment = {}): any[] {
  const name = dialectOf(text).facts.dialect;
  if (name === "postgres")
    return parsePostgres(text, { cwd }, environment).map(({ config }) => config);
  if (name === "mysql") return parseMysql(text, { cwd }).map(({ config }) => config);
  return name === "sqlite" ? [{ file: locateFile(text, cwd) }] : [];
}

const login = { user: "me", password, host: "db", database: "shop" };
const checked = { rejectUnauthorized: true };
const unchecked = { rejectUnauthorized: false };

const forms: [string, ...object[]][] = [
  [
    `postgres://me:${password}@db:6543/shop?schema=public&pgbouncer=true`,
    { ...login, port: 6543, ssl: false },
  ],
  [` postgresql+psycopg2://me:${password}@db/shop\n`, login],
  [`jdbc:postgresql://db/shop?user=me&password=${password}&ssl=true`, { ...login, ssl: checked }],
  [
    `host=db port=1 dbname=shop user = me password='${password}' sslmode=require`,
    { ...login, port: 1, ssl: checked },
  ],
  [String.raw`dbname=shop password='it\'s a;b'`, { database: "shop", password: "it's a;b" }],
  [
    "postgres://me@[::1]:1,b:2/my%20shop",
    { host: "::1", port: 1, database: "my shop" },
    { host: "b", port: 2 },
  ],
  ["postgres://%2Frun%2Fpostgresql/shop", { host: "/run/postgresql", database: "shop" }],
  ["postgres:///shop?host=/cloudsql/a:b:c", { host: "/cloudsql/a:b:c" }],
  [`socket://me:${password}@/run/pg?db=shop`, { ...login, host: "/run/pg" }],
  [
    "postgres://db/shop?options=endpoint%3Dx&connect_timeout=3",
    { options: "endpoint=x", connectionTimeoutMillis: 3000 },
  ],
  ["postgres://db?sslmode=require&uselibpqcompat=true", { ssl: unchecked }],
  ["postgres://db?sslmode=require&sslaccept=accept_invalid_certs", { ssl: unchecked }],
  ["postgres://db?sslrootcert=ca.pem", { ssl: { ...checked, ca: "issuer" } }],
  ["postgres://db?sslmode=verify-full&sslrootcert=system", { ssl: checked }],
  ["postgres://db?sslmode=prefer", { ssl: unchecked }, { ssl: false }],
  [
    `mysql://me:${password}@db/shop?charset=latin1`,
    { ...login, port: 3306, charset: "utf8mb4", ssl: unchecked },
    { ...login, ssl: undefined },
  ],
  [`jdbc:mariadb://db:1/shop?user=me&password=${password}&useSSL=true`, { ...login, ssl: checked }],
  [
    `mysql+pymysql://me:${password}@db/shop?unix_socket=/run/my.sock`,
    { socketPath: "/run/my.sock" },
  ],
  ['mysql2://db/shop?ssl={"rejectUnauthorized":false}', { ssl: unchecked }],
  [
    "mysql://db/shop?ssl=Amazon+RDS&connectTimeout=2500",
    { ssl: "Amazon RDS", connectTimeout: 2500 },
  ],
  [
    "mysql://db/shop?sslaccept=strict&sslcert=ca.pem",
    { ssl: { ...checked, ca: "issuer", verifyIdentity: true } },
  ],
  ["mysql://db/shop?ssl-mode=REQUIRED&connect_timeout=5", { ssl: unchecked, connectTimeout: 5000 }],
  ["mysql://db/shop?sslMode=required&ssl_ca=ca.pem", { ssl: { ...checked, ca: "issuer" } }],
  [
    "mysql://db/shop?tls=skip-verify&allowPublicKeyRetrieval=true",
    { ssl: unchecked, allowPublicKeyRetrieval: true },
  ],
  [`file:app.db?key=${password}`, { file: `${cwd}/app.db` }],
];

test.each(forms.map(([text, ...configs]) => [text, configs] as const))("%j", (text, configs) => {
  expect(parse(text)).toMatchObject(configs);
});

test.each([
  ["ssl-mode=DISABLED", undefined],
  ["socket=/run/my.sock", undefined],
  ["serverPublicKey=ca.pem", "issuer"],
  ["serverPublicKey=-----BEGIN", "-----BEGIN"],
])("mysql tries no TLS with %s", (setting, key) => {
  const attempts = parseMysql(`mysql://db/shop?${setting}`, { cwd });
  expect(attempts.map(({ config }) => [config.ssl, config.serverPublicKey])).toEqual([
    [undefined, key],
  ]);
});

test.each(["postgres", "mysql", "sqlite"])("every form in docs/databases/%s.md", (name) => {
  for (const text of codeBlocks(`docs/databases/${name}.md`, "text")[0].trim().split("\n")) {
    expect(dialectOf(text).facts.dialect).toBe(name);
    expect(parse(text)[0]).toMatchObject(
      name === "sqlite" ? { file: `${cwd}/data/shop.db` } : { database: "shop" },
    );
  }
});

test("libpq's variables apply where the string is silent", () => {
  const environment = { PGSSLMODE: "verify-full", PGSSLROOTCERT: "ca.pem", PGCONNECT_TIMEOUT: "2" };
  expect(parse("postgres://", environment)).toMatchObject([
    { ssl: { ...checked, ca: "issuer" }, connectionTimeoutMillis: 2000 },
  ]);
  expect(parse("postgres://?ssl=false", environment)).toMatchObject([{ ssl: false }]);
});

test.each([
  [`postgres://me:${password}/shop`, /port that is not from 1 to 65535/],
  [`postgres://me:${password}db:5432/shop`, /no valid host/],
  [`postgres:me:${password}@db`, /no \/\/ after its scheme/],
  [`postgres://db/shop&password=${password}`, /settings follow a \?/],
  [`host=db password='${password}`, /not a list of key=value pairs/],
  ["postgres://db?sslmode=required", /sslmode a value that is not known.*verify-full/s],
  ["postgres://db?sslmod=require", /none that turns TLS on or off/],
  ["postgres://db?sslrootcert=gone.pem", /file in sslrootcert that does not exist/],
  ["mysql://db/shop?ssl={", /not valid JSON/],
  ["mysql://db/shop?connect_timeout=soon", /not a number of seconds/],
  [`postgre://me:${password}@db`, /No database goes by "postgre:\/\/"/],
  [`me:${password}@tcp(db)/shop`, /No database goes by this/],
])("%j is refused", (text, message) => {
  expect(() => parse(text)).toThrow(message);
  expect(() => parse(text)).not.toThrow(password);
});

const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(2),
  insert: fc.oneof(
    fc.constantFrom("", ..."@:/?&=#%[]',; \\\0\n", "%00", "%zz", "//"),
    fc.string({ unit: "binary", maxLength: 2 }),
  ),
});

function mutated(
  text: string,
  { at, remove, insert }: { at: number; remove: number; insert: string },
) {
  const start = at % (text.length + 1);
  return text.slice(0, start) + insert + text.slice(start + remove);
}

test("a mutated connection string gives settings or a clear error, with no password", () => {
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(
    fc.constantFrom(...forms.map(([text]) => text)),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (text, edits) => {
      try {
        for (const { port = 1 } of parse(edits.reduce(mutated, text)))
          expect(port >= 1 && port <= 65_535).toBe(true);
        outcomes.read++;
      } catch (error) {
        expect(error).toBeInstanceOf(CodegenError);
        expect((error as Error).message).not.toContain(password);
        outcomes.refused++;
      }
    },
  );
  fc.assert(property, { seed: 8, numRuns: 5000 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(500);
});

test.each(["postgres", "mysql", "sqlite"] as const)(
  "%s: a mutated type name is unknown, or reads back the same",
  (name) => {
    const dialect = dialectNamed(name);
    const spellings = [
      ...dialect.typeNames,
      "decimal(10,2)",
      "varchar(9)",
      "int(5) unsigned",
      "enum('a','b')",
    ];
    const property = fc.property(fc.constantFrom(...spellings), edit, (spelling, change) => {
      const type = dialect.parseType(mutated(spelling, change));
      if (type) expect(dialect.parseType(type.native)).toEqual(type);
    });
    fc.assert(property, { seed: 8, numRuns: 2000 });
  },
);
