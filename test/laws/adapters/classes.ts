import type { RelationShape, Shape } from "../suite/job";
import { serve } from "../suite/worker";
import { driverLibrary, selectWhole, type Rows } from "./drivers";

/** As `linkRows` names it. */
const keyOf = ({ schema, name }: Shape["table"]) =>
  ["", "public", "main"].includes(schema) ? name : `${schema}.${name}`;

/** Does as the warning says where the driver can give no row the key `__proto__`. */
async function selectLinks(rows: Rows, { table, near, far }: NonNullable<RelationShape["join"]>) {
  const columns = [...near, ...far];
  if (!columns.includes("__proto__")) return rows.select(table);
  const found = await rows.select(
    table,
    [],
    columns.map((name, at) => [name, `c${at}`]),
  );
  return found.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[`c${at}`]])));
}

serve((job, generated) =>
  driverLibrary(job, { parsesJson: true, binds: true }, (rows) => ({
    async load(shape, relations = []) {
      const { found, whole } = await selectWhole(job, rows, shape);
      const read = (row: unknown) => generated[shape.className].fromRow(row);
      if (found !== whole) found.forEach(read);
      if (relations.length === 0) return whole.map(read);

      const tables = new Map([[keyOf(shape.table), whole]]);
      for (const { target, join } of relations) {
        const other = job.shapes.find(({ className }) => className === target)!;
        if (other !== shape)
          tables.set(keyOf(other.table), (await selectWhole(job, rows, other)).whole);
        if (join) tables.set(keyOf(join.table), await selectLinks(rows, join));
      }
      return generated.linkRows(Object.fromEntries(tables))[keyOf(shape.table)];
    },
    async save(shape, held, changes) {
      for (const { object, where } of held) {
        const changed = generated.trackRow(object);
        Object.assign(object, changes);
        await rows.update(
          shape,
          Object.keys(changes).length > 0 ? changed() : generated.writableRow(object),
          where,
        );
      }
    },
    async insert(shape, values) {
      const object = new generated[shape.className](values);
      await rows.insert(shape, generated.writableRow(object));
      return object;
    },
  })),
);
