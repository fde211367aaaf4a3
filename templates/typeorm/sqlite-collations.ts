// SQLite compares by the collation of the left column, and a foreign key by that of the referenced
// one. TypeORM puts that on the right when it joins children.
import { SelectQueryBuilder } from "typeorm";
import { patch } from "./internals";
import { isMarked } from "./marks";

export function sqliteCollations(): void {
  patch(SelectQueryBuilder.prototype, "createJoinExpression", (query, proceed: () => string) => {
    let sql = proceed();
    for (const join of query.expressionMap.joinAttributes) {
      const { relation } = join;
      if (!relation || relation.isWithJoinColumn || !isMarked(relation.entityMetadata)) continue;
      const { isManyToMany, isOwning, inverseRelation: back } = relation;
      const links = isOwning ? relation.joinColumns : back?.inverseJoinColumns;
      for (const column of (isManyToMany ? links : back?.joinColumns) ?? []) {
        const target = column.referencedColumn?.propertyPath;
        const parent = `${join.parentAlias}.${target}`;
        const child = isManyToMany
          ? `${join.junctionAlias}.${column.propertyPath}`
          : `${join.alias.name}.${back?.propertyPath}.${target}`;
        sql = sql.split(`${child}=${parent}`).join(`${parent}=${child}`);
      }
    }
    return sql;
  });
}
