// TypeORM reads a shape as text without its SRID, and 0.3 with functions that MySQL 8 has dropped.
// Here an SRID that the column does not declare comes first: "SRID=4326;POINT(1 2)".
import { QueryBuilder, SelectQueryBuilder, type EntityMetadata } from "typeorm";
import { refuse, useCodecs } from "./codecs";
import { patch } from "./internals";
import { isMarked, type Column } from "./marks";

export function mysqlShapes(): void {
  useCodecs((column) =>
    isShape(column) ? { write: (value) => shapeSql(value, column) } : undefined,
  );

  type Selects = { selection: string }[];
  const select = SelectQueryBuilder.prototype;
  patch(
    select,
    "buildEscapedEntityColumnSelects",
    (query, proceed: () => Selects, alias: string, entity: EntityMetadata) => {
      const selects = proceed();
      for (const column of shapesOf(entity)) {
        const path = `${query.escape(alias)}.${query.escape(column.databaseName)}`;
        for (const it of selects)
          if (it.selection.endsWith(`AsText(${path})`)) it.selection = textSql(path, column);
      }
      return selects;
    },
  );

  // MariaDB would return the shape's bytes.
  patch(QueryBuilder.prototype, "createReturningExpression", (query, proceed: () => string) => {
    const { mainAlias, extraReturningColumns, returning } = query.expressionMap;
    const list = proceed();
    if (!list || returning || !mainAlias?.hasMetadata || !isMarked(mainAlias.metadata)) return list;
    const selects = extraReturningColumns.map((column) => {
      const name = query.escape(column.databaseName);
      return isShape(column) ? `${textSql(name, column)} AS ${name}` : name;
    });
    return selects.join(", ");
  });
}

function isShape({ type, entityMetadata }: Column): boolean {
  return entityMetadata.connection.driver.spatialTypes.includes(type);
}

function shapesOf(entity: EntityMetadata): Column[] {
  return isMarked(entity) ? entity.columns.filter(isShape) : [];
}

function textSql(path: string, { srid = 0 }: Column): string {
  return `CONCAT(IF(ST_SRID(${path}) = ${srid}, '', CONCAT('SRID=', ST_SRID(${path}), ';')), ST_AsText(${path}))`;
}

/** TypeORM takes a function's result as SQL, and would replace words in it that name a column. */
function shapeSql(value: unknown, column: Column): () => string {
  if (value === null) return () => "NULL";
  const [, srid = column.srid ?? 0, text] =
    /^(?:SRID=(\d+);)?([\w\s(),.+-]+)$/.exec(String(value)) ?? [];
  if (text === undefined) refuse(column, "anything but well-known text, such as POINT(1 2)");
  const hex = text.replace(/[^]/g, (letter) => letter.charCodeAt(0).toString(16).padStart(2, "0"));
  return () => `ST_GeomFromText(_ascii X'${hex}',${srid})`;
}
