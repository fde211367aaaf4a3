import { defaultSchemaOf, keyOf } from "../schema/names";
import type { Schema } from "../schema/types";
import { compact, expectFound, sortBy } from "../support/collections";
import { BuildContext } from "./context";
import { checkIdentityValues, checkSharedTable } from "./entities/check-hierarchy";
import { ColumnReader } from "./entities/column-facts";
import { declareClasses } from "./entities/declare-classes";
import { topDown, type EntityDraft } from "./entities/draft";
import { buildFields, wholeRowFields } from "./entities/fields";
import { finishEntity } from "./entities/finish-entity";
import { flattenJoined } from "./entities/flatten-joined";
import { connectHierarchies, distributeColumns } from "./entities/hierarchy";
import { assignIdentities } from "./entities/identities";
import { applyMixins, mixinsOf } from "./entities/mixins";
import type { Roster } from "./entities/roster";
import { exportArena, nameModules, nameNamespaces, nameTypes } from "./entities/shared-names";
import type { ModelEnvironment, ModelOptions } from "./options";
import { reflectColumns } from "./reflect-columns";
import { buildRelations } from "./relations/build-relations";
import type { Model, RowModel } from "./types";

/** Settles every class, field, relation and name. `source` must be normalized. */
export function buildModel(
  source: Schema,
  options: ModelOptions,
  environment: ModelEnvironment,
): Model {
  const context = new BuildContext(source.dialect, options, environment);
  const schema = reflectColumns(source, context);
  const roster = buildClasses(schema, context);
  const drafts = topDown(roster.drafts);
  const tableOwners = drafts.filter(ownsTable);

  const exports = exportArena(drafts);
  const mixins = mixinsOf(schema, context);
  const defaultSchema = defaultSchemaOf(schema.dialect);
  const enumNames = nameTypes(schema.enums, "enum", exports, context);
  const mixinNames = nameTypes(
    mixins.map(({ name }) => ({ schema: defaultSchema, name })),
    "mixin",
    exports,
    context,
  );
  const enums = schema.enums.map((type, index) => ({
    ...type,
    typeName: enumNames[index] ?? type.name,
  }));
  const namespaces = nameNamespaces(drafts, exports, context);
  const modules = nameModules(drafts, namespaces, context);

  const sources = {
    reader: new ColumnReader(schema, context),
    enumNames: new Map(enums.map((type) => [keyOf(type), type.typeName])),
  };
  for (const draft of drafts) buildFields(draft, sources, context);
  for (const draft of drafts) checkIdentityValues(draft, context);
  for (const draft of tableOwners) checkSharedTable(draft, context);
  const applied = applyMixins(mixins, mixinNames, drafts, context);
  context.stopOnProblems();
  const relationsOf = buildRelations(roster, context);

  const toRow = (draft: EntityDraft, fields = draft.fields): RowModel =>
    compact({
      className: draft.className,
      localName: draft.table.schema === defaultSchema ? draft.className : draft.plainName,
      module: expectFound(modules.get(draft), "a module"),
      table: draft.table,
      fields,
      primaryKey: draft.primaryKey,
      comment: draft.declaration.comment ?? (ownsTable(draft) ? draft.table.comment : undefined),
    });
  const classes = sortBy(
    drafts.filter((draft) => !draft.isJoinTable),
    (draft) => draft.className,
  );
  const owners = sortBy(tableOwners, (draft) => keyOf(draft.table));
  const rows = owners.map((draft) => toRow(draft, wholeRowFields(draft, sources, context)));
  const model: Model = {
    dialect: schema.dialect,
    schema,
    entities: classes.map((draft) => {
      const parts = {
        ...toRow(draft),
        ...relationsOf(draft),
        mixins: applied.typeNamesOf.get(draft) ?? [],
      };
      return finishEntity(draft, parts, context);
    }),
    rows,
    joinTables: rows.filter((_, index) => owners[index]?.isJoinTable),
    enums,
    mixins: applied.models,
    namespaces,
    omittedTables: sortBy(roster.omittedTables, keyOf),
  };
  context.stopOnProblems();
  return model;
}

/** The classes with their names, parents, identities and columns. */
function buildClasses(schema: Schema, context: BuildContext): Roster {
  let roster = declareClasses(schema, context);
  connectHierarchies(roster, context);
  context.stopOnProblems();
  assignIdentities(topDown(roster.drafts), context);
  if (context.environment.joinedInheritance !== true)
    roster = roster.without(flattenJoined(roster.drafts, context));
  for (const draft of roster.drafts.filter(ownsTable)) distributeColumns(draft, context);
  context.stopOnProblems();
  return roster;
}

function ownsTable(draft: EntityDraft): boolean {
  return draft.parent?.strategy !== "singleTable";
}
