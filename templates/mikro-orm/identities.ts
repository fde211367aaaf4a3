import { extend, type Install } from "./extension";

/** For an identity column beside the key that takes a given number. MikroORM would not send one. */
export function writeIdentities(schema: { meta: object }): void {
  extend(schema, writtenIdentities);
}

const writtenIdentities: Install = () => (meta) => {
  const identities = meta.props.filter(
    ({ name, generated, primary }) =>
      !primary && !name.startsWith("__") && String(generated).startsWith("by default"),
  );
  meta.comparableProps.push(...identities);
};
