// The text that PostgreSQL sends, where pg's value says less.
import { forEachConnection } from "./codecs";
import type { Driver } from "./engines";
import { patch } from "./internals";

interface Client {
  getTypeParser(oid: number, format?: string): (text: string) => unknown;
}

/** Shows each value of these types to `see`, with its text. The value stays as pg makes it. */
export function watchTypes(
  driver: Driver,
  isRead: (sql: string) => boolean,
  oids: number[],
  see: (value: unknown, text: string) => void,
): void {
  forEachConnection(driver, (client: Client) => {
    patch(client, "query", (_, proceed, query: unknown, ...rest: unknown[]) => {
      const config = typeof query === "string" ? { text: query } : Object(query);
      if (config.submit || !isRead(String(config.text))) return proceed();
      const parsers: Client = config.types ?? client;
      const getTypeParser: Client["getTypeParser"] = (oid, format) => {
        const parse = parsers.getTypeParser(oid, format);
        if (!oids.includes(oid)) return parse;
        return (text) => {
          const value = parse(text);
          see(value, text);
          return value;
        };
      };
      return proceed({ ...config, types: { getTypeParser } }, ...rest);
    });
  });
}

export function parseArray(text: string): unknown[] {
  const open: unknown[][] = [[]];
  for (const token of text.replace(/^\[.*?\]=/, "").match(/[{}]|"(\\[^]|[^"\\])*"|[^{},]+/g) ??
    []) {
    if (token === "{") open.unshift([]);
    else if (token === "}") open[1]?.push(open.shift());
    else if (token.startsWith('"')) open[0]?.push(token.slice(1, -1).replace(/\\([^])/g, "$1"));
    else open[0]?.push(token === "NULL" ? null : token);
  }
  return open.flat(2);
}

export function elementsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value.flatMap(elementsOf) : [value];
}
