import { UnknownType } from "@mikro-orm/core";
import { expectInternals } from "./internals";

type Values = Record<string, unknown>;

/**
 * For columns that only the server writes. MikroORM drops the column of a property that it does not
 * save, so each gets a second property, which only the schema generator sees.
 */
export function keepColumns(schema: { meta: object }, names: string[]): void {
  expectInternals(schema.meta, "properties", "class");
  const meta = schema.meta as { properties: Record<string, Values>; class: { prototype: object } };
  for (const own of names) {
    const { persist, formula, fieldName = own, ...definition } = meta.properties[own] ?? {};
    const name = `__column_${fieldName}`;
    const unseen = { inherited: true, lazy: true, hidden: true, hydrate: false };
    // With `onCreate`, a new entity needs no value for it.
    Object.assign(definition, { onCreate: () => undefined });
    meta.properties[name] = {
      ...definition,
      ...unseen,
      fieldName,
      type: new UnknownType(),
      runtimeType: "any",
    };
    // A loaded row has a value for it. The entity must show the same, or that counts as a change.
    Object.defineProperty(meta.class.prototype, name, {
      configurable: true,
      set: () => undefined,
      get(this: { __helper?: { __originalEntityData?: Values } }) {
        return this.__helper?.__originalEntityData?.[name];
      },
    });
  }
}
