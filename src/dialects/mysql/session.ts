export interface Session {
  /** For several statements at once, gives a list of rows for each. */
  rows<Row>(sql: string): Promise<Row[]>;
  /** The format that MariaDB reports for each column of a result, such as `json`. */
  formats(sql: string): Promise<(string | undefined)[]>;
}

export interface TableKeyed {
  schema: string;
  table: string;
}

export function tableKeyOf({ schema, table }: TableKeyed): string {
  return `${schema}\0${table}`;
}

export function quoteName(...parts: string[]): string {
  return parts.map((part) => `\`${part.replaceAll("`", "``")}\``).join(".");
}

/** Whether the server refused a statement, as opposed to the connection failing. */
export function isRefusal(error: unknown): boolean {
  const { sqlState, fatal } = Object(error) as { sqlState?: string; fatal?: boolean };
  return Boolean(sqlState) && !fatal;
}

/** Reads all items at once. If the server refuses, narrows that down to the items it refuses. */
export async function readWhatIsAllowed<Item, Result>(
  items: readonly Item[],
  read: (items: readonly Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  try {
    return items.length === 0 ? [] : await read(items);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (items.length === 1) return [];
    const half = items.length >> 1;
    const first = await readWhatIsAllowed(items.slice(0, half), read);
    return [...first, ...(await readWhatIsAllowed(items.slice(half), read))];
  }
}
