import { fork } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "../../support/package-root";
import { exitStatus, type ExitStatus, type Invocation } from "../invocation";

/** How a session says that the config has changed. */
export const restartStatus = 75;

/**
 * Node cannot unload a module or tell which variables came from `.env`, so each version of the
 * config gets a process of its own. That process ends when this one does.
 */
export async function supervise(invocation: Invocation): Promise<ExitStatus> {
  for (;;) {
    const session = fork(packagePath("dist/cli/watch/session-main.js"));
    session.send(invocation);
    const [status] = await once(session, "exit");
    if (status !== restartStatus) return exitStatus.failed;
  }
}
