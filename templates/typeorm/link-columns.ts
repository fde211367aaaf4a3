// TypeORM makes the columns of a join table itself. They lack the transformers of the keys that they
// refer to, and a query cannot find one whose name has a space, a bracket, a comma or an equals sign,
// or is that of a member of every object. Nor can it save to a join table of such a name. It
// abbreviates a long one, and splits one at its dots.
import type { EntityMetadata } from "typeorm";
import { hash } from "typeorm/util/StringUtils.js";
import { forEachMarked } from "./marks";
import { undottedPath } from "./metadata";

export function linkColumns(): void {
  forEachMarked((entity) => {
    for (const { junctionEntityMetadata: junction } of entity.manyToManyRelations) {
      if (junction) for (const mend of [restoreName, nameWithSchema]) mend(junction);
      if (junction && junction.name in {}) junction.name += "_links";
      for (const [at, column] of junction?.columns.entries() ?? []) {
        const transformer = column.referencedColumn?.transformer;
        if (transformer) column.transformer = transformer;
        if (!/[\s=(),]/.test(column.propertyName) && !(column.propertyName in {})) continue;
        const name = `link${at}_${column.databaseName.replace(/\W/g, "")}`;
        Object.assign(column, { propertyName: name, propertyPath: name, propertyAliasName: name });
      }
    }
  });
}

function restoreName(junction: EntityMetadata): void {
  const { connection, givenTableName: name, tableNameWithoutPrefix: shortened } = junction;
  const isLong = name && name.length > (connection.driver.maxAliasLength ?? Infinity);
  if (isLong) {
    junction.tableName = junction.tableName.slice(0, -shortened.length) + name;
    junction.tableNameWithoutPrefix = name;
  }
  // `@DottedName()`, which the join table's own class has, puts the dots back.
  const path = undottedPath(junction);
  if (isLong || path.includes("\0")) junction.tablePath = path;
}

/** A join table is looked up by its bare name, which one in another schema may have too. */
function nameWithSchema(junction: EntityMetadata): void {
  const { schema = junction.database, tableName, tablePath } = junction;
  if (schema)
    junction.target = `${tableName.replace(/\W/g, "_")}_${hash(tablePath, { length: 8 })}`;
}
