import { Type } from "@mikro-orm/core";

type Elements = "text" | "bigint" | "json" | "point" | "box" | "plain";

/** A PostgreSQL array. MikroORM's own type splits at every comma, and knows one dimension. */
export class PostgresArrayType extends Type<unknown, unknown> {
  private readonly elements: Elements;

  /** `plain` leaves the elements as the driver gives them. */
  constructor(elements: Elements = "plain") {
    super();
    this.elements = elements;
  }

  override convertToJSValue(value: unknown): unknown {
    if (value == null) return value;
    const isText = typeof value === "string";
    const read = (item: unknown): unknown => {
      if (item === null) return item;
      if (Array.isArray(item) && (isText || this.elements !== "json")) return item.map(read);
      if (this.elements === "bigint") return BigInt(String(item));
      if (this.elements === "text" || this.elements === "box") return String(item);
      return isText ? this.fromText(String(item)) : item;
    };
    return (isText ? parseArray(value, this.delimiter()) : (value as unknown[])).map(read);
  }

  override convertToDatabaseValue(value: unknown): unknown {
    if (!Array.isArray(value)) return value;
    const items = value.map((item: unknown) => {
      if (item === null) return "NULL";
      if (this.elements === "json") return quote(JSON.stringify(item));
      if (this.elements === "point" && !Array.isArray(item)) {
        const { x, y } = item as { x: number; y: number };
        return quote(`(${x},${y})`);
      }
      if (item instanceof Uint8Array) return quote(`\\x${hexOf(item)}`);
      return Array.isArray(item) ? this.convertToDatabaseValue(item) : quote(String(item));
    });
    return `{${items.join(this.delimiter())}}`;
  }

  override toJSON(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.toJSON(item));
    return typeof value === "bigint" ? String(value) : value;
  }

  private delimiter(): string {
    return this.elements === "box" ? ";" : ",";
  }

  /** MikroORM reads back what `convertToDatabaseValue` wrote, when it merges or refreshes. */
  private fromText(text: string): unknown {
    if (this.elements === "json") return JSON.parse(text);
    if (this.elements === "point") {
      const [x, y] = text.slice(1, -1).split(",").map(Number);
      return { x, y };
    }
    if (/^(t|true|f|false)$/.test(text)) return text.startsWith("t");
    if (!text.startsWith("\\x")) return Number(text);
    return Uint8Array.from(text.slice(2).match(/../g) ?? [], (pair) => parseInt(pair, 16));
  }
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function parseArray(text: string, delimiter = ","): unknown[] {
  const parents: unknown[][] = [];
  let items: unknown[] = [];
  const body = text.slice(text.indexOf("{") + 1, -1);
  const tokens = new RegExp(String.raw`"(?:[^"\\]|\\[^])*"|[{}]|[^${delimiter}{}]+`, "g");
  for (const token of body.match(tokens) ?? []) {
    if (token === "{") {
      parents.push(items);
      items.push((items = []));
    } else if (token === "}") items = parents.pop() ?? items;
    else if (token.startsWith('"')) items.push(token.slice(1, -1).replace(/\\([^])/g, "$1"));
    else items.push(token === "NULL" ? null : token);
  }
  return items;
}
