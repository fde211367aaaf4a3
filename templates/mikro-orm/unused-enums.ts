import type { Platform } from "@mikro-orm/core";
import { extend, wrapClassMethod } from "./extension";

interface EnumType {
  name: string;
  schema: string;
  items: string[];
}

interface Target {
  getNativeEnums(): Record<string, EnumType>;
  setNativeEnums(enums: Record<string, EnumType>): void;
}

const kept = new WeakMap<Platform, EnumType[]>();

/** MikroORM drops each enum type that none of its tables uses. Each name here includes its schema. */
export function keepEnums(schema: { meta: object }, enums: Record<string, string[]>): void {
  const types = Object.entries(enums).map(([path, items]) => {
    const dot = path.indexOf(".");
    return { name: path.slice(dot + 1), schema: path.slice(0, dot), items };
  });
  extend(schema, ({ platform, em }) => {
    kept.set(platform, [...(kept.get(platform) ?? []), ...types]);
    const { constructor } = platform.getSchemaGenerator(em.getDriver(), em);
    wrapClassMethod(constructor, "getTargetSchema", withEnums);
  });
}

function withEnums(
  { platform }: { platform: Platform },
  describe: (...args: unknown[]) => Target,
  ...args: unknown[]
): Target {
  const [target, only] = [describe(...args), args[0]];
  const enums = target.getNativeEnums();
  for (const type of kept.get(platform) ?? []) {
    const prefix = type.schema === platform.getDefaultSchemaName() ? "" : `${type.schema}.`;
    if (!only || only === type.schema) enums[prefix + type.name] ??= { ...type };
  }
  if (kept.has(platform)) target.setNativeEnums(enums);
  return target;
}
