// The calls after a schema that mend how MikroORM reads and writes its rows.
import { listOf, stringList } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import type { Entity, Field } from "../../model/types";
import { hasBinaryLabels, isLongDecimal } from "../../schema/column-type";
import { mayHoldNullKey } from "../../schema/keys";
import { batchCalls } from "./batch-calls";
import type { MikroContext } from "./context";
import type { EntityScope, RuntimeFile } from "./entity-scope";
import { foreignKeyCalls } from "./foreign-key-calls";
import { isPaddedDecimal } from "./key-lookups";
import { primaryKeyCalls } from "./primary-key-calls";
import { nameCalls } from "./name-helpers";
import { isKeyless, storageOf } from "./storage";

/** A helper and what follows the schema among its arguments, or `false` where it is not needed. */
export type HelperCall = false | [file: RuntimeFile, name: string, argument?: string | false];

export function helperCalls(entity: Entity, schema: string, scope: EntityScope): Statement[] {
  const { context } = scope;
  const hasKey = context.keyColumns(entity).length > 0;
  const calls: HelperCall[] = [
    ...nameCalls(entity, context),
    ...valueCalls(entity, context),
    ...(hasKey
      ? [...foreignKeyCalls(entity, scope), ...primaryKeyCalls(entity, context)]
      : readingCalls(entity, scope)),
    booleanKeyCall(entity, context),
    ...batchCalls(entity, scope),
    storageOf(entity) !== "table" && ["read-only", "refuseWrites"],
  ];
  const lines = calls
    .filter((call) => call !== false)
    .map(
      ([file, name, more]) => `${scope.runtime(file, name)}(${schema}${more ? `, ${more}` : ""});`,
    );
  return lines.length > 0 ? [lines.join("\n")] : [];
}

/** A virtual entity only loads its relations. */
function readingCalls(entity: Entity, scope: EntityScope): HelperCall[] {
  const writing = ["relations", "commit-order"];
  return foreignKeyCalls(entity, scope).filter((call) => call && !writing.includes(call[0]));
}

function booleanKeyCall(entity: Entity, context: MikroContext): HelperCall {
  if (storageOf(entity) !== "table") return false;
  const key = isKeyless(context.root(entity), context.facts) ? [] : context.keyFields(entity);
  const names = entity.fields
    .filter(
      (field) =>
        (context.profile.hasLooseColumns === true || field.column.type.name === "tinyint") &&
        (key.includes(field) || context.isLinked(field.column)) &&
        context.value(context.valueField(entity, field)).type === "boolean",
    )
    .map((field) => context.holderOf(entity, field));
  return names.length > 0 && ["boolean-keys", "checkBooleanKeys", stringList(names)];
}

function valueCalls(entity: Entity, context: MikroContext): HelperCall[] {
  const isTable = storageOf(entity) === "table";
  const own = entity.fields.filter((field) => !context.carrierOf(entity, field));
  const key = context.keyFields(entity);
  const namesOf = (test: (field: Field) => boolean | undefined): string | false => {
    const names = isTable ? own.filter(test).map(({ name }) => name) : [];
    return names.length > 0 && stringList(names);
  };
  const json = namesOf(
    (field) =>
      !field.nullable &&
      field.insert !== "never" &&
      !field.column.type.dimensions &&
      !field.validate &&
      context.value(field).type === "json",
  );
  const documents = namesOf(
    (field) =>
      field.column.type.kind === "json" &&
      !field.column.computed &&
      context.engineHas("jsonAsText"),
  );
  const invisible = entity.fields.filter(({ column }) => column.invisible);
  const labels = entity.table.columns.filter(hasBinaryLabels).map(({ name }) => name);
  const hasIdentity =
    context.profile.hasIdentities === true &&
    namesOf((field) => field.column.generated === "identity" && !key.includes(field)) !== false;
  const hasDecimalArray = own.some(
    ({ column: { type } }) => type.dimensions && type.kind === "decimal",
  );
  const isLoose =
    context.profile.hasLooseColumns === true &&
    entity.fields.some((field) => !["text", "varchar", "char"].includes(field.column.type.kind));
  const hasOpenKey =
    !isKeyless(context.root(entity), context.facts) &&
    entity.fields.some(({ column }) => mayHoldNullKey(column));
  const hasLongDecimal = entity.fields.some(({ column }) => isLongDecimal(column.type));
  const hasRoundedDecimal =
    context.profile.roundsDecimalsIn6 === true &&
    context.version !== 7 &&
    (context.keyFields(entity).some(isPaddedDecimal) || hasLongDecimal);
  const hasJsonForm =
    context.version !== 7 &&
    storageOf(entity) !== "query" &&
    entity.fields.some(
      (field) =>
        (field.validate ?? field.serialize) !== undefined ||
        context.value(context.valueField(entity, field)).type === "bigint",
    );
  const records = entity.fields
    .filter((field) => context.isKeyPart(field) && context.isRecord(field.column.type))
    .map(({ column }) => stringList([column.name, column.type.native]));
  return [
    records.length > 0 && ["record-keys", "castRecords", listOf(records)],
    hasJsonForm && ["refresh", "keepTypesOnRefresh"],
    hasRoundedDecimal && ["mariadb-decimals", "keepLongDecimals"],
    context.profile.roundsInLists === true &&
      hasLongDecimal && ["decimal-keys", "findLongDecimals"],
    isLoose && ["sqlite-values", "checkValues"],
    hasOpenKey && ["null-keys", "refuseNullKeys"],
    labels.length > 0 && ["binary-labels", "readLabels", stringList(labels)],
    hasDecimalArray && ["decimal-arrays", "keepDigits"],
    json !== false && ["json-null", "storeJsonNull", json],
    documents !== false && ["json-digits", "guardJsonNumbers", documents],
    hasIdentity && ["identities", "writeIdentities"],
    isTable &&
      invisible.length > 0 && [
        "invisible-columns",
        "selectInvisible",
        stringList(invisible.map((field) => context.holderOf(entity, field))),
      ],
  ];
}
