// TypeORM takes the columns of a join table for properties of the same names, and finds no property
// in a query whose name has a space, a bracket, a comma or an equals sign.
import { forEachMarked } from "./marks";

export function linkNames(): void {
  forEachMarked((entity) => {
    for (const { junctionEntityMetadata: junction } of entity.manyToManyRelations) {
      for (const [at, column] of junction?.columns.entries() ?? []) {
        const name = `link${at}_${column.databaseName.replace(/\W/g, "")}`;
        if (/[\s=(),]/.test(column.propertyName))
          Object.assign(column, {
            propertyName: name,
            propertyPath: name,
            propertyAliasName: name,
          });
      }
    }
  });
}
