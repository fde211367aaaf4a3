// Delete: removing an object removes its row and what the database cascades to, and no more.
import type { Shape } from "./job";
import { soundRelations } from "./read";
import { tryTogether } from "./together";
import type { Trial } from "./trial";
import { fetch, fetchAll, tryWrite } from "./write";

export async function remove(trial: Trial, shape: Shape) {
  const pairs = trial.loaded.get(shape)!;
  const single = pairs.filter(({ row }) => pairs.filter((at) => at.row === row).length === 1);
  const table = trial.tableOf(shape);
  for (const [at, { row }] of single.slice(0, 3).entries()) {
    // An ORM treats the members of a collection otherwise once they are loaded.
    const relations = at === 1 ? [] : soundRelations(trial, shape).slice(0, 6);
    await tryWrite(trial, {
      law: "Delete",
      shape,
      what: relations.length > 0 ? "removing with its relations loaded" : "removing",
      triesRefused: true,
      plainly: (judge) => judge.delete(table, row),
      async act(unit) {
        const held = await fetch(trial, unit, shape, row, relations);
        return held ? unit.remove!([held]) : false;
      },
    });
  }
  const several = single.slice(-3);
  await tryTogether(trial, {
    law: "Delete",
    shape,
    what: "removing several",
    plainly: (judge) => judge.delete(table, ...several.map(({ row }) => row)),
    // MySQL applies a foreign key after each row of a statement.
    isUnordered:
      trial.job.engine === "mysql" &&
      shape.relations.some(({ target }) => target === shape.className),
    prepare: (unit) => fetchAll(trial, unit, shape, several),
    write: (unit, held) => unit.remove!(held),
  });
}
