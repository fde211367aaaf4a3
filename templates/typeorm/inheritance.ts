import { getMetadataArgsStorage } from "typeorm";
import { expectInternals } from "./internals";

/** The discriminator value of a hierarchy's root. TypeORM would use the name of the class. */
export function RootIdentity(value: string | number | null): ClassDecorator {
  return (target) => {
    expectInternals(getMetadataArgsStorage(), "discriminatorValues");
    getMetadataArgsStorage().discriminatorValues.push({ target, value });
  };
}

/** Keeps TypeORM from adding an index on the discriminator's column. */
export function NoIndex(column: string): ClassDecorator {
  return (target) => {
    const index = { target, name: `${column}_not_indexed`, columns: [column], synchronize: false };
    expectInternals(getMetadataArgsStorage(), "indices");
    getMetadataArgsStorage().indices.push(index);
  };
}
