import { extend, propertiesOf, wrapMethod, type Install } from "./extension";
import type { Meta } from "./orm-model";

/** For invisible columns, which the `*` that MikroORM selects leaves out. */
export function selectInvisible(schema: { meta: object }, names: string[]): void {
  for (const name of names) Object.assign(propertiesOf(schema)[name]!, { isInvisible: true });
  extend(schema, invisibleColumns);
}

const invisibleColumns: Install = (orm, has) => {
  type Build = (meta: Meta, ...rest: unknown[]) => unknown[];
  wrapMethod(orm.driver, "buildFields", (build: Build, meta: Meta, ...rest: unknown[]) => {
    const fields = build(meta, ...rest);
    if (!has(meta) || !fields.includes("*")) return fields;
    const invisible = meta.props.filter((at) => "isInvisible" in at).map(({ name }) => name);
    return [...new Set([...fields, ...invisible])];
  });
};
