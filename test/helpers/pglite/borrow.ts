const loans: string[] = [];
let heldBeforeTest = 0;

beforeEach(() => void (heldBeforeTest = loans.length));
afterEach(() => giveBack(loans.splice(heldBeforeTest)));
afterAll(() => giveBack(loans.splice(0)));

/** The URL of an empty database. Unless it is kept, it ends with the test, or else with the file. */
export async function borrowPglite({ keep }: { keep: boolean }) {
  const address = await askLender("borrow");
  if (!keep) loans.push(address);
  return `postgres://postgres@${address}/postgres`;
}

async function giveBack(addresses: string[]) {
  for (const address of addresses) await askLender(`return/${address}`);
}

async function askLender(path: string) {
  const ports = process.env.CODEGEN_TEST_LENDERS!.split(",");
  const port = ports[Number(process.env.JEST_WORKER_ID) - 1];
  const response = await fetch(`http://127.0.0.1:${port}/${path}`);
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}
