// Lends PGlite databases to one Jest worker, each on a loopback port, so that tests use the real pg
// driver. It is a process of its own, since a test file's modules do not outlive the file.
import { createServer } from "node:http";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { putBack, take } from "./pool.mjs";

const loans = new Map();

const actions = {
  async borrow() {
    const db = await take();
    const server = new PGLiteSocketServer({ db, host: "127.0.0.1", port: 0, maxConnections: 50 });
    await server.start();
    loans.set(server.getServerConn(), server);
    return server.getServerConn();
  },

  /** Closes the port, so that a late use fails instead of reaching another test's tables. */
  async return(address) {
    const server = loans.get(address);
    loans.delete(address);
    await server.stop();
    await putBack(server.db);
  },
};

const lender = createServer((request, response) => {
  const [, action, address] = request.url.split("/");
  response.setHeader("connection", "close");
  actions[action](address).then(
    (answer) => response.end(answer),
    (error) => response.writeHead(500).end(error.stack),
  );
});
lender.listen(0, "127.0.0.1", () => process.send(lender.address().port));
process.on("disconnect", () => process.exit());
