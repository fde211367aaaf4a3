import { ChangeSetPersister, EntityManager, Utils } from "@mikro-orm/core";
import { extend, wrapClassMethod, wrapMethod, type Install } from "./extension";
import { runsOf } from "./like-rows";
import type { Meta, Property, Values } from "./orm-model";

/** An upsert would overwrite or drop the fields that only some rows give, and misread what it gets back. */
export function upsertAlike(schema: { meta: object }): void {
  extend(schema, likeUpserts);
}

const covered = new WeakSet<Meta>();

const likeUpserts: Install = (orm, has) => {
  for (const method of ["upsert", "upsertMany"]) wrapClassMethod(EntityManager, method, inRuns);
  wrapClassMethod(ChangeSetPersister, "mapReturnedValues", keepNulls);
  // Only `upsertMany` omits the last two arguments, and so leaves stored values unconverted.
  wrapMethod(orm.hydrator, "hydrate", (hydrate, ...args: unknown[]) =>
    args.length === 5 && has(args[1] as Meta) ? hydrate(...args, false, true) : hydrate(...args),
  );
  return (meta) => void covered.add(meta);
};

async function inRuns(
  em: EntityManager,
  upsert: (...args: unknown[]) => Promise<unknown>,
  ...[first, data, options]: unknown[]
): Promise<unknown> {
  const given = data ?? first;
  const entity = data === undefined ? Object([given].flat()[0]).constructor : first;
  const meta = em.getMetadata().find(entity) as unknown as Meta | undefined;
  if (!meta || !covered.has(meta)) return upsert(first, data, options);
  for (const row of [given].flat()) refuseDroppedKeys(row, meta);
  const write = (rows: Values | Values[]): Promise<unknown> =>
    withoutHooks(idleHooks(meta, [rows].flat()[0]!, em), () => upsert(entity, rows, options));
  if (!Array.isArray(given)) return write(withoutGaps(given as Values));

  const kindOf = (row: Values): string => {
    const fields = Object.keys(row).filter((name) => row[name] !== undefined);
    return `${fields.sort()} ${idleHooks(meta, row, em).map(({ name }) => name)}`;
  };
  const results: unknown[] = [];
  for (const rows of runsOf(given.map(withoutGaps), kindOf)) results.push(await write(rows));
  return [...new Set(results.flat())];
}

/** For a field whose `onCreate` gives nothing, version 7 would neither store null nor use the default. */
function idleHooks(meta: Meta, row: Values, em: EntityManager): Property[] {
  return meta.props.filter((at) => at.onCreate && (row[at.name] ?? at.onCreate(row, em)) == null);
}

/** An upsert looks at the hooks before it first waits. */
function withoutHooks<Result>(fields: Property[], action: () => Result): Result {
  const hooks = fields.map(({ onCreate }) => onCreate!);
  for (const field of fields) delete field.onCreate;
  try {
    return action();
  } finally {
    fields.forEach((field, at) => (field.onCreate = hooks[at]!));
  }
}

/** MikroORM copies the data, and leaves out a key of this name. */
function refuseDroppedKeys(row: unknown, { className }: Meta): void {
  const hasProto = (value: unknown): boolean =>
    (Array.isArray(value) || Utils.isPlainObject(value)) &&
    Object.entries(Object(value)).some(([key, item]) => key === "__proto__" || hasProto(item));
  const fields = Utils.isPlainObject(row) ? Object.entries(Object(row)) : [];
  const [name] = fields.find(([, value]) => hasProto(value)) ?? [];
  if (name === undefined) return;
  throw new Error(`An upsert would drop "__proto__" from ${className}.${name}. Use a flush.`);
}

function withoutGaps(row: Values): Values {
  if (!Utils.isPlainObject(row)) return row;
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined));
}

/** Version 6 hands NULL to a field's type, which makes a decimal the text "null". */
function keepNulls(
  _: unknown,
  map: (...args: unknown[]) => void,
  ...[entity, payload, row, meta, isUpsert]: [unknown, Values, Values | undefined, Meta, boolean?]
): void {
  if (!isUpsert || !row || !covered.has(meta)) return map(entity, payload, row, meta, isUpsert);
  const nulls = meta.props.filter(
    // A collection has the type of its members' key, but no column.
    ({ customType, fieldNames = [] }) => customType && row[fieldNames[0]!] === null,
  );
  const others = { ...row };
  for (const { fieldNames } of nulls) delete others[fieldNames[0]!];
  map(entity, payload, others, meta, isUpsert);
  for (const { name } of nulls) Object(entity ?? payload)[name] = null;
}
