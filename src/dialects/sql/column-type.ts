import { placeOf } from "../../schema/names";
import type { Column, Table } from "../../schema/types";
import { CodegenError, quoted, type Warn } from "../../support/problems";
import type { Facts } from "../facts";
import { enclosedSql } from "./fragments";

/** The type as the source spells it. `isProvided` tells the engine's types from a user's. */
export function nativeTypeSql(
  { name, type }: Column,
  table: Table,
  { dialect }: Facts,
  isProvided: boolean,
  warn: Warn,
): string {
  if (type.kind !== "other") return type.native;
  const subject = `${placeOf(table, dialect, name)} has the type ${quoted(type.native)}`;
  if (enclosedSql(type.native, dialect) !== type.native) {
    throw new CodegenError(`${subject}, which cannot be written as SQL.`);
  }
  if (!isProvided) warn("not-created", `${subject}, which the script does not create.`);
  return type.native;
}
