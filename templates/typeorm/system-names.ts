import type { EntityMetadata, Table } from "typeorm";

/** For `@Reconcile()`. A constraint without a name gets the one that the server made up for it. */
export function systemNames(table: Table, entity: EntityMetadata): void {
  const listOf = (names: string[]): string => JSON.stringify([...names].sort());
  const bare = (sql = ""): string => sql.replace(/\s/g, "").replace(/^\(+|\)+$/g, "");
  const { driver } = entity.connection;

  adopt(entity.foreignKeys, table.foreignKeys, (own, found) => {
    const target = driver.parseTableName(found).tableName;
    const isOnColumns = listOf(own.columnNames) === listOf(found.columnNames);
    return isOnColumns && own.referencedEntityMetadata.tableName === target;
  });
  for (const [own, found] of [
    [entity.uniques, table.uniques],
    [entity.indices.filter(({ synchronize }) => synchronize), table.indices],
  ] as const) {
    adopt<(typeof own)[number], (typeof found)[number]>(
      own,
      found,
      ({ columns }, { columnNames }) =>
        listOf(columns.map(({ databaseName }) => databaseName)) === listOf(columnNames),
    );
  }
  adopt(entity.checks, table.checks, (a, b) => bare(a.expression) === bare(b.expression));
}

function adopt<Own extends { name: string; givenName?: string }, Found extends { name?: string }>(
  declared: readonly Own[],
  found: readonly Found[],
  isSame: (own: Own, found: Found) => boolean,
): void {
  for (const own of declared.filter(({ givenName }) => !givenName)) {
    const isFree = ({ name }: Found): boolean =>
      declared.every((it) => it === own || it.name !== name);
    own.name = found.find((other) => isFree(other) && isSame(own, other))?.name ?? own.name;
  }
}
