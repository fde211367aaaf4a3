// TypeORM takes an object in a foreign key's field, such as an interval, for the related entity.
import { InstanceChecker, UpdateQueryBuilder, type ObjectLiteral } from "typeorm";
import { toStored } from "./exact-values";
import { patch } from "./internals";
import { forEachMarked, type Column } from "./marks";
import { fieldValue } from "./row-keys";

export function objectKeys(): void {
  const joins = new WeakSet<Column>();
  forEachMarked(({ columns }) => {
    for (const join of columns.filter(holdsObjects)) {
      joins.add(join);
      patch(join, "getEntityValue", (_, proceed, object?: ObjectLiteral, transform?: boolean) => {
        const value = object && fieldValue(object, join);
        if (value === undefined || InstanceChecker.isFindOperator(value)) return proceed();
        return transform ? toStored(join, value) : value;
      });
    }
  });
  patch(UpdateQueryBuilder.prototype, "createUpdateExpression", ({ expressionMap }, proceed) => {
    const { mainAlias } = expressionMap;
    const own = mainAlias?.hasMetadata
      ? mainAlias.metadata.columns.filter((it) => joins.has(it))
      : [];
    const targets = own.map(({ referencedColumn }) => referencedColumn);
    for (const join of own) Object.assign(join, { referencedColumn: undefined });
    try {
      return proceed();
    } finally {
      own.forEach((join, at) => Object.assign(join, { referencedColumn: targets[at] }));
    }
  });
}

function holdsObjects(join: Column): boolean {
  const { referencedColumn: target, isVirtual, entityMetadata } = join;
  if (!target || (isVirtual && !entityMetadata.isJunction)) return false;
  const { isArray, type } = isVirtual ? target : join;
  return isArray || /^(interval|jsonb?|hstore|set)$/.test(String(type));
}
