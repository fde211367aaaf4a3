// Drift: the library's migration tool proposes nothing. Create: it can create its tables.
import { isAnnounced, lacksPrerequisite } from "./exceptions";
import type { Trial } from "./trial";

/** A driver puts the whole statement around the engine's own words. */
const gist = (message: string) =>
  message
    .replace(/\nsql: [^]*/, "")
    .replace(/^[^]*; - /, "")
    .slice(-400);

export async function drift(trial: Trial) {
  if (!trial.library.drift) return;
  trial.count("Drift");
  const found = await trial.library
    .drift()
    .catch((error) =>
      trial.fault(
        "Drift",
        undefined,
        `throws: ${process.env.CODEGEN_TEST_STACK ? error.stack : gist(error.message)}`,
      ),
    );
  if (!found) return;
  if (found.statements.length > 0)
    trial.fault("Drift", undefined, found.statements.slice(0, 6).join(";\n").slice(0, 1500));
  for (const name of found.skipped) {
    const shape = trial.job.shapes.find(({ table }) => table.name === name);
    if (!trial.judge.tables.some((table) => table.name === name && !table.isView)) continue;
    if (isAnnounced(trial.job.warnings, "outOfReach", name, shape?.className ?? name))
      trial.except("outOfReach", "Drift", shape, name);
    else trial.fault("Drift", shape, `${name} is left out with no warning`);
  }
}

export async function create(trial: Trial) {
  if (!trial.library.create) return;
  trial.count("Create");
  await trial.library.create(trial.job.emptyUrl!).catch(({ message }) => {
    const text = `throws: ${gist(message)}`;
    if (lacksPrerequisite(trial.job.warnings, message))
      trial.except("refused", "Create", undefined, text);
    else trial.fault("Create", undefined, text);
  });
}
