const { fork } = require("node:child_process");
const { join } = require("node:path");

const lenders = [];

/** One for each worker, since a query blocks its lender. Gives their ports. */
exports.startLenders = (count) => Promise.all(Array.from({ length: count }, startLender));

exports.stopLenders = () => lenders.splice(0).forEach((child) => child.kill());

function startLender() {
  // Optimizing PGlite's WebAssembly takes longer than the queries of tests do.
  const child = fork(join(__dirname, "lender-main.mjs"), { execArgv: ["--liftoff-only"] });
  lenders.push(child);
  return new Promise((resolve, reject) => {
    child.once("message", resolve);
    child.once("exit", () => reject(new Error("The process that runs PGlite did not start.")));
  });
}
