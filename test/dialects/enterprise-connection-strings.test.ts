// Only parses: nothing here connects or looks up a name.
import fc from "fast-check";
import oracledb from "oracledb";
import { Connection } from "tedious";
import { parseConnection as parseMssql } from "../../src/dialects/mssql/connection-string";
import { parseConnection as parseOracle } from "../../src/dialects/oracle/connection-string";
import { dialectNamed, dialectOf } from "../../src/dialects/registry";
import { CodegenError } from "../../src/support/problems";
import { codeBlocks } from "../helpers/docs";

const { resolveConnectStr } = require("oracledb/lib/impl/parserHelpers");

/** Parses, and has the driver check the result. Gives `user|password|place|database`. */
async function parsed(text: string, dialect = dialectOf(text).facts.dialect) {
  if (dialect === "mssql") {
    const { server, options, authentication } = new Connection(parseMssql(text)).config;
    const { userName, password, domain } = authentication.options as any;
    const place = options.instanceName
      ? `${server}\\${options.instanceName}`
      : `${server}:${options.port}`;
    return [domain ? `${domain}\\${userName}` : userName, password, place, options.database].join(
      "|",
    );
  }
  expect(dialect).toBe("oracle");
  const { user, password, connectString } = parseOracle(text, { cwd: "/app" });
  return [user, password, connectString].join("|");
}

const descriptor =
  "(DESCRIPTION=(ADDRESS=(PROTOCOL=tcp)(HOST=db)(PORT=1521))(CONNECT_DATA=(SID=ORCL)))";

const mssqlForms = [
  ["mssql://app:s3cret@db/shop", "app|s3cret|db:1433|shop"],
  ["mssql://app:s3cret@db/shop?app=me@work", "app|s3cret|db:1433|shop"],
  ["mssql://app:s3cret%40%3B@db:1444/my%20shop?encrypt=false", "app|s3cret@;|db:1444|my shop"],
  ["mssql://app:s3cret#/@?%@[::1]:1444/shop", "app|s3cret#/@?%|::1:1444|shop"],
  ["mssql://app:s3cret@db%5CEXPRESS/shop", "app|s3cret|db\\EXPRESS|shop"],
  ["sqlserver://app:s3cret@db/EXPRESS?database=shop", "app|s3cret|db\\EXPRESS|shop"],
  [
    "mssql+pyodbc://app:s3cret@db/shop?driver=ODBC+Driver+18+for+SQL+Server",
    "app|s3cret|db:1433|shop",
  ],
  ["mssql+pyodbc:///?odbc_connect=Server%3Ddb%3BUID%3Dapp%3BPWD%3Ds3cret", "app|s3cret|db:1433|"],
  [
    'Server=tcp:db,1444;Initial Catalog=shop;User ID=app;Password="s3cret;""";',
    'app|s3cret;"|db:1444|shop',
  ],
  [
    "data source=.\\SQLEXPRESS; database=shop; uid=app; pwd=s3cret/a@b",
    "app|s3cret/a@b|localhost\\SQLEXPRESS|shop",
  ],
  [
    "Server=(local)\\EXPRESS,1444;User Id=CORP\\app;Password=s3cret",
    "CORP\\app|s3cret|localhost:1444|",
  ],
  [
    "Driver={ODBC Driver 18 for SQL Server};Server=db;UID=app;PWD={s3cret}};}",
    "app|s3cret};|db:1433|",
  ],
  [
    'metadata=res://*/Shop.csdl;provider connection string="data source=db;user id=app;password=s3cret"',
    "app|s3cret|db:1433|",
  ],
  [
    "jdbc:sqlserver://db\\EXPRESS:1444;databaseName=shop;user=app;password={s3cret;}",
    "app|s3cret;|db:1444|shop",
  ],
  [
    "jdbc:sqlserver://;serverName=db;instanceName=EXPRESS;user=app;password=s3cret",
    "app|s3cret|db\\EXPRESS|",
  ],
  [
    "jdbc:jtds:sqlserver://db:1444/shop;domain=CORP;user=app;password=s3cret",
    "CORP\\app|s3cret|db:1444|shop",
  ],
  [
    "sqlserver://db:1444;database=shop;user=app@corp;password=s3cret",
    "app@corp|s3cret|db:1444|shop",
  ],
];

const oracleForms = [
  ["oracle://app:s3cret%40@db:1522/shop.example.com", "app|s3cret@|db:1522/shop.example.com"],
  ["oracle://app:s3cret@db/shop?ssl=true&retry_count=2", "app|s3cret|tcps://db/shop?retry_count=2"],
  ["oracle://app:s3cret@db?sid=ORCL", `app|s3cret|${descriptor}`],
  ["oracle+oracledb://app:s3cret@db/ORCL", `app|s3cret|${descriptor}`],
  ["oracle+oracledb://app:s3cret@db:1522?service_name=shop", "app|s3cret|db:1522/shop"],
  ["app/s3cret@db/shop", "app|s3cret|db/shop"],
  ["app/s3cret@db:1521/orders.db", "app|s3cret|db:1521/orders.db"],
  ['app/"s3cret@a?b=c"@//db:1521/shop:pooled', "app|s3cret@a?b=c|//db:1521/shop:pooled"],
  ["sys/s3cret@[::1]:1521/shop as sysdba", "sys|s3cret|[::1]:1521/shop"],
  ["app/s3cret@tcps://db1,db2:2484/shop", "app|s3cret|tcps://db1,db2:2484/shop"],
  ["db:1521/shop?user=app&password=s3cret", "app|s3cret|db:1521/shop"],
  ["app/s3cret@FINANCE", "app|s3cret|FINANCE"],
  [`app/s3cret@${descriptor}`, `app|s3cret|${descriptor}`],
  ["jdbc:oracle:thin:app/s3cret@//db:1521/shop", "app|s3cret|//db:1521/shop"],
  ["jdbc:oracle:thin:app/s3cret@db:1521:ORCL", `app|s3cret|${descriptor}`],
  ["jdbc:oracle:thin:@db:1521/shop?user=app&password=s3cret", "app|s3cret|db:1521/shop"],
  ['User Id=app;Password="s3cret;";Data Source=db:1521/shop', "app|s3cret;|db:1521/shop"],
  [`Data Source=${descriptor};User Id=app;Password=s3cret`, `app|s3cret|${descriptor}`],
  ["oracle:Data Source=FINANCE;User Id=app;Password=s3cret", "app|s3cret|FINANCE"],
];

test.each([...mssqlForms, ...oracleForms])("%s", async (text, expected) => {
  expect(await parsed(text)).toBe(expected);
});

test.each(oracleForms.filter(([text]) => !text.includes("FINANCE")))(
  "oracledb takes %s",
  async (text) => {
    const { connectString } = parseOracle(text, { cwd: "/app" });
    expect(await resolveConnectStr(connectString)).toMatch(/HOST=(db|::1).*(SERVICE_NAME|SID)=\w/);
  },
);

test("SQL Server's settings reach the driver", () => {
  const settings =
    "Encrypt=Strict;HostNameInCertificate=sql;Connect Timeout=3;ApplicationIntent=ReadOnly";
  expect(
    parseMssql(`Server=db;UID=app;${settings};MultipleActiveResultSets=true`).options,
  ).toMatchObject({
    encrypt: "strict",
    serverName: "sql",
    connectTimeout: 3000,
    readOnlyIntent: true,
  });
  const typeOf = (text: string) =>
    new Connection(parseMssql(`Server=db;${text}`)).config.authentication.type;
  expect(typeOf("Authentication=Active Directory Default")).toBe("azure-active-directory-default");
  expect(typeOf("Authentication=ActiveDirectoryServicePrincipal;UID=a@b;PWD=c")).toMatch(
    /principal-secret/,
  );
  expect(typeOf("accessToken=abc")).toMatch(/access-token/);
});

test("Oracle's settings reach the driver", () => {
  const text =
    "sys/s3cret@shop_high?TNS_ADMIN=wallet&wallet_location=wallet&connect_timeout=2.5 as sysdba";
  expect(parseOracle(text, { cwd: "/app" })).toMatchObject({
    privilege: oracledb.SYSDBA,
    configDir: "/app/wallet",
    walletLocation: "/app/wallet",
    connectTimeout: 3,
  });
  const driverOptions = { user: "app", password: "s3cret" };
  expect(
    parseOracle("jdbc:oracle:thin:@db:1521/shop", { cwd: "/app", driverOptions }),
  ).toMatchObject(driverOptions);
});

test.each([
  ["Server=db;Integrated Security=SSPI", "no single sign-on"],
  ["jdbc:sqlserver://db;integratedSecurity=true", "no single sign-on"],
  ["Server=(localdb)\\MSSQLLocalDB;UID=app;PWD=s3cret", "LocalDB"],
  ["Server=np:\\\\db\\pipe\\sql\\query;UID=app;PWD=s3cret", "named pipe"],
  ["Server=db;AttachDbFilename=shop.mdf;UID=app;PWD=s3cret", "attaches a database file"],
  ["Server=db;Authentication=Active Directory Interactive", "kind of Authentication"],
  ["DSN=shop;UID=app;PWD=s3cret", "ODBC data source"],
  ['Server=db;UID=app;PWD="s3cret', "key=value pairs"],
  ["Server=db;UID=app PWD=s3cret", "separator may be missing"],
  ["Server=db,99999;UID=app;PWD=s3cret", "port"],
  ["Server=db;UID=app;PWD=s3cret;Encrypt=maybe", "Encrypt"],
  ["mssql://app:a@s3cret?b=c@db/shop", "password's end is unclear"],
  ["app/a@s3cret?b=c@db/shop", "password's end is unclear"],
  ["jdbc:oracle:oci:app/s3cret@FINANCE", "client libraries"],
  ["jdbc:oracle:thin:app/s3cret@ldap://directory/shop", "directory"],
  ["jdbc:oracle:thin:@db:1521/shop", "has no user"],
  ["/@FINANCE", "operating system's user"],
  ["app@db:1521/shop", "has no password"],
  ["app/s3cretdb:1521/shop", "has no user"],
  ["app/s3cret@(DESCRIPTION=(ADDRESS=(PROTOCOL=ipc)(KEY=shop)))", "local protocol"],
  ["app/s3cret@(DESCRIPTION=(ADDRESS=(HOST=db))", "brackets do not match"],
  ["app/s3cret@db/shop as sysasm", "privilege"],
])("%s is refused: %s", async (text, cause) => {
  await expect(parsed(text)).rejects.toThrow(cause);
  await expect(parsed(text)).rejects.not.toThrow("s3cret");
});

test.each([
  "shop.db",
  "data/shop",
  "data/me@home.sqlite",
  "C:\\data\\shop.db",
  "backup/12:30:00/shop.db",
])("%s stays a SQLite file", (path) => expect(dialectOf(path).facts.dialect).toBe("sqlite"));

test.each([
  ["mssql", "docs/databases/sql-server.md"],
  ["oracle", "docs/databases/oracle.md"],
])("the %s strings in %s are accepted", async (dialect, page) => {
  const lines = codeBlocks(page, "text").flatMap((block) => block.trim().split("\n"));
  expect(lines.length).toBeGreaterThan(5);
  for (const line of lines)
    expect([dialectOf(line).facts.dialect, await parsed(line)]).toEqual([
      dialect,
      expect.stringContaining("|secret|"),
    ]);
});

/** A few characters of one of the texts are dropped, or others are put among them. */
function mutationsOf(texts: string[]) {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(2),
    fc.constantFrom("", ...`;:@/\\?&=,"'{}()[]% \n\0é9*-`),
  );
  return fc
    .tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([text, edits]) =>
      edits.reduce((result, [place, dropped, added]) => {
        const at = place % (result.length + 1);
        return result.slice(0, at) + added + result.slice(at + dropped);
      }, text),
    );
}

const settings = { seed: 20_240_611, numRuns: 3000 };

test.each([
  ["mssql", mssqlForms],
  ["oracle", oracleForms],
] as const)(
  "a mutated %s string gives a result, or an error without its password",
  async (dialect, forms) => {
    const outcomes = new Set<string>();
    const property = fc.asyncProperty(mutationsOf(forms.map(([text]) => text)), async (text) => {
      const outcome = await parsed(text, dialect).catch((error) => error);
      outcomes.add(typeof outcome);
      if (typeof outcome === "string") return;
      expect(outcome).toBeInstanceOf(CodegenError);
      expect(outcome.message).toMatch(/^The connection string /);
      expect(outcome.message).not.toContain("s3cret");
    });
    await fc.assert(property, settings);
    expect([...outcomes].sort()).toEqual(["object", "string"]);
  },
);

test.each([
  [
    "mssql",
    [
      "nvarchar(max)",
      "decimal(12, 3)",
      "float(24)",
      "datetime2(7)",
      "vector(3)",
      "binary(16)",
      "sysname",
    ],
  ],
  [
    "oracle",
    [
      "number(*,0)",
      "number(5,-2)",
      "varchar2(9 char)",
      "timestamp(3) with time zone",
      "interval day(3) to second(1)",
      "vector(3,float32)",
    ],
  ],
] as const)(
  "a mutated %s type is refused, or reads the same from its own spelling",
  (name, spellings) => {
    const { parseType } = dialectNamed(name);
    const property = fc.property(mutationsOf([...spellings]), (text) => {
      const type = parseType(text);
      expect(type && parseType(type.native)).toEqual(type);
    });
    fc.assert(property, settings);
  },
);
