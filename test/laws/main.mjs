// `npm run laws`. It has the set-up and teardown of the tests, but no Jest.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import tearDown from "../helpers/global-teardown.js";

process.env.CODEGEN_TEST_RUN = `${process.pid}x${Date.now().toString(36)}`;
execFileSync(process.execPath, [
  fileURLToPath(new URL("../../scripts/build.mjs", import.meta.url)),
  "--keep",
]);
const finish = (status) => tearDown().finally(() => process.exit(status));
process.on("SIGINT", () => void finish(130)).on("SIGTERM", () => void finish(143));

const { main } = await createJiti(import.meta.url).import("./command.ts");
await finish(await main(process.argv.slice(2)).catch((error) => (console.error(error), 2)));
