import { expectInternals } from "./internals";

/** MikroORM drops each enum type that no property names. These have no column, and no value. */
export function keepEnums(
  schema: { meta: { properties: object } },
  enums: Record<string, string[]>,
): void {
  expectInternals(schema.meta, "properties");
  const unused = { type: "string", persist: false, hydrate: false, hidden: true };
  const properties = Object.entries(enums).map(([nativeEnumName, items], index) => [
    `__enum${index}`,
    { ...unused, nativeEnumName, items },
  ]);
  Object.assign(schema.meta.properties, Object.fromEntries(properties));
}
