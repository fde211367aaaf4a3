export function refuse(value: unknown, expected: string): never {
  if (typeof value === "object" && value !== null && "getData" in value) {
    throw new TypeError(
      `expected ${expected}, but got a Lob (set fetchAsString and fetchAsBuffer)`,
    );
  }
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : String(value);
  throw new TypeError(`expected ${expected}, but got ${shown}`);
}
