export function refuse(value: unknown, expected: string): never {
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : String(value);
  throw new TypeError(`expected ${expected}, but got ${shown}`);
}
