const { execFileSync } = require("node:child_process");
const { join } = require("node:path");
const { postgresUrl, requiresAll } = require("./environment");
const { missingResources } = require("./missing-resources");
const { startLenders } = require("./pglite/lenders");

module.exports = async function setUp({ maxWorkers }) {
  const missing = missingResources();
  if (requiresAll && missing.length > 0) throw new Error(missing.join("\n"));
  // Names this run's databases and folders, so that the teardown removes only those.
  process.env.CODEGEN_TEST_RUN = `${process.pid}x${Date.now().toString(36)}`;
  // The command and the worker threads run from dist/.
  execFileSync(process.execPath, [join(__dirname, "../../scripts/build.mjs"), "--keep"]);
  if (!postgresUrl) process.env.CODEGEN_TEST_LENDERS = (await startLenders(maxWorkers)).join();
};
