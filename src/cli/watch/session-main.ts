import { exitStatus, type Invocation } from "../invocation";
import { reportError, reportStrayErrors } from "../report";
import { exitWhenFlushed, outliveReaders, Terminal } from "../terminal";
import { watchUntilConfigChanges } from "./session";
import { restartStatus } from "./supervise";

outliveReaders();
process.once("disconnect", () => process.exit());
process.once("message", (invocation: Invocation) => {
  const terminal = new Terminal(invocation.flags);
  reportStrayErrors(terminal);
  watchUntilConfigChanges(invocation, terminal).then(
    () => exitWhenFlushed(restartStatus),
    (error: unknown) => {
      reportError(terminal, error);
      exitWhenFlushed(exitStatus.failed);
    },
  );
});
