// Runs beside one library's packages, and tries the laws on each job that it is sent.
import { pathToFileURL } from "node:url";
import type { Adapter } from "./adapter";
import { remove } from "./delete";
import { edit } from "./edit";
import { insert } from "./insert";
import type { Job, Verdict } from "./job";
import { readRelations, readRows } from "./read";
import { rest } from "./rest";
import { create, drift } from "./structure";
import { Trial } from "./trial";

export function serve(adapter: Adapter) {
  process.on("message", (job: Job) => {
    void tryLaws(adapter, job).then(
      (verdict) => process.send!(verdict),
      (error) => {
        const fault = {
          law: "Read",
          at: "",
          text: `does not start: ${process.env.CODEGEN_TEST_STACK ? error.stack : error.message}`,
        };
        process.send!({ faults: [fault], exceptions: [], trials: {} });
      },
    );
  });
  process.on("disconnect", () => process.exit());
}

async function tryLaws(adapter: Adapter, job: Job): Promise<Verdict> {
  process.env.TZ = job.timeZone;
  const library = await adapter(job, await import(pathToFileURL(job.entry).href));
  const trial = new Trial(job, library);
  const has = (law: Job["laws"][number]) => job.laws.includes(law);
  try {
    await trial.start();
    // The judge leaves out what no query can read, such as a materialized view without data.
    const needsRows = job.laws.some((law) => law !== "Drift" && law !== "Create");
    const shapes = job.shapes.filter((shape) => needsRows && trial.tableOf(shape));
    await trial.within(async (_, judge) => {
      for (const shape of shapes) trial.rowsSeen.set(shape, await judge.rows(trial.tableOf(shape)));
    });
    for (const shape of shapes) await readRows(trial, shape);
    for (const [shape, pairs] of trial.loaded) {
      if (has("Read")) await readRelations(trial, shape);
      if (pairs.length === 0) continue;
      const { isView } = trial.tableOf(shape);
      if (has("Rest") && !isView) await rest(trial, shape);
      if (has("Edit") && !isView) await edit(trial, shape);
      if (has("Insert")) await insert(trial, shape);
      if (has("Delete") && !isView && library.isOrm) await remove(trial, shape);
    }
    if (has("Drift")) await drift(trial);
    if (has("Create")) await create(trial);
  } finally {
    await library.close();
  }
  return trial.verdict;
}
