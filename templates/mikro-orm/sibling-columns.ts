import type { EventArgs } from "@mikro-orm/core";
import { expectInternals } from "./internals";

/**
 * For subclasses that have one column under different names. MikroORM saves a table's rows in one
 * statement, which takes the column from whichever name comes first, so each row gets them all.
 */
export function fillSiblingNames<T>({ changeSet, meta }: EventArgs<T>): void {
  expectInternals(changeSet, "payload");
  const payload = changeSet?.payload as Record<string, unknown>;
  const properties = meta.root.props.filter(
    ({ fieldNames, persist }) => fieldNames?.length === 1 && persist !== false,
  );
  for (const own of properties.filter(({ name }) => payload[name] !== undefined)) {
    for (const { name, fieldNames } of properties) {
      if (fieldNames[0] !== own.fieldNames[0] || name === own.name) continue;
      // A statement for this row alone would take a name that it lists for a column of its own.
      Object.defineProperty(payload, name, {
        value: payload[own.name],
        configurable: true,
        writable: true,
      });
    }
  }
}
