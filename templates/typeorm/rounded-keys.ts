// A column rounds a timestamp to its digits, so a new object would not have its row's key.
import { InsertQueryBuilder, type ObjectLiteral } from "typeorm";
import { isMysql } from "./engines";
import { isDate } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { isMarked } from "./marks";

export function roundedKeys(): void {
  const { prototype } = InsertQueryBuilder;
  expectInternals(prototype, "getValueSets");
  patch(prototype, "execute", (query, proceed) => {
    const { mainAlias: alias, valuesSet, locallyGenerated } = query.expressionMap;
    if (!alias?.hasMetadata || !isMarked(alias.metadata) || !valuesSet) return proceed();
    const { primaryColumns, connection } = alias.metadata;
    const round = connection.options.type === "mariadb" ? Math.floor : Math.round;
    for (const column of primaryColumns.filter(({ type }) =>
      /timestamp|datetime/.test(`${type}`),
    )) {
      const step =
        10 ** Math.max(3 - (column.precision ?? (isMysql(connection.driver) ? 0 : 6)), 0);
      query["getValueSets"]().forEach((values: ObjectLiteral, at: number) => {
        const given: unknown = values[column.propertyName];
        if (!isDate(given) || !(+given % step)) return;
        const stored = new Date(round(+given / step) * step);
        // TypeORM hands the object what it finds here.
        values[column.propertyName] = (locallyGenerated[at] ??= {})[column.propertyName] = stored;
      });
    }
    return proceed();
  });
}
