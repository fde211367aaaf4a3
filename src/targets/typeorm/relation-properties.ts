import {
  listOf,
  objectLiteral,
  optionalText,
  stringList,
  stringLiteral,
  type Options,
} from "../../emit/literals";
import type { DecoratorUse, Property } from "../../emit/statements";
import { inverseOf, junctionOf, type Junction, type JunctionKey } from "../../mapping/relations";
import { orNull } from "../../mapping/value-types";
import type { Entity, KeyRelation, Relation } from "../../model/types";
import { classReference, classType, memberReference, type ClassFile } from "./class-references";
import { decorator, foreignKeyOptions } from "./decorator";
import { orphanedRowAction } from "./quirks/orphaned-rows";

const decoratorNames = {
  manyToOne: "ManyToOne",
  oneToOne: "OneToOne",
  oneToMany: "OneToMany",
  manyToMany: "ManyToMany",
} as const;

/** Each is optional, since it is there only once it has been loaded. */
export function relationProperties(file: ClassFile): Property[] {
  const { entity, scope, context, relations } = file;
  return relations.relationsOf(entity).map((relation) => {
    const target = context.entity(relation.target);
    const junction = junctionOf(entity, relation, context);
    const inverse = inverseOf(relation, context);
    const main = decorator(
      scope,
      decoratorNames[relation.kind],
      classReference(target, file),
      inverse && memberReference(target, inverse, file),
      relationOptions(relation, target, junction, file),
    );
    const join =
      relation.via === "key"
        ? [joinColumn(relation, target, file)]
        : junction?.isOwner
          ? [joinTable(junction, target, file)]
          : [];
    return {
      name: relation.name,
      type: relationType(relation, target, file),
      isReadonly: junction?.isReadonly,
      hasQuestionToken: true,
      decorators: [main, ...join],
    };
  });
}

function relationType(relation: Relation, target: Entity, file: ClassFile): string {
  const name = classType(target, file);
  if (relation.collection) return `${name}[]`;
  // The wrapper keeps `emitDecoratorMetadata` from reading a class that is not yet defined.
  const wrapped = `${file.scope.type("typeorm", "Relation", "OrmRelation")}<${name}>`;
  return orNull(wrapped, relation.via !== "key" || !relation.required);
}

function relationOptions(
  relation: Relation,
  target: Entity,
  junction: Junction | undefined,
  file: ClassFile,
): Options {
  if (relation.via === "key") return keyOptions(relation, target, file);
  const isWritable = [file.entity, target].every(({ table }) => table.kind === "table");
  if (!isWritable || junction?.isReadonly) return { persistence: "false" };
  if (relation.via !== "inverse") return { cascade: '["insert"]' };
  const removes = relation.cascadeDelete && !relation.passiveDeletes ? ["remove"] : [];
  return { cascade: stringList(["insert", "update", ...removes]) };
}

function keyOptions(relation: KeyRelation, target: Entity, file: ClassFile): Options {
  const constraint = file.relations.constraintOf(file.entity, relation);
  return {
    nullable: file.relations.isRequired(relation) && "false",
    ...(constraint ? foreignKeyOptions(constraint) : { createForeignKeyConstraints: "false" }),
    orphanedRowAction: optionalText(orphanedRowAction(relation, target, file)),
  };
}

function joinColumn(relation: KeyRelation, target: Entity, file: ClassFile): DecoratorUse {
  const name = file.relations.constraintOf(file.entity, relation)?.name;
  const columns = joinColumns(relation, target, file, name);
  return decorator(file.scope, "JoinColumn", columns.length === 1 ? columns[0] : listOf(columns));
}

function joinColumns(
  key: JunctionKey,
  target: Entity,
  file: ClassFile,
  constraint?: string,
): string[] {
  const table = file.context.tableOf(target);
  const referenced = table.properties(key.referencedColumns);
  const [only, other] = table.key.columns;
  const isImplied =
    other === undefined && table.isPrimary(only ?? "") && key.referencedColumns.join("\0") === only;
  return key.columns.map((name, index) =>
    objectLiteral({
      name: stringLiteral(name),
      referencedColumnName: !isImplied && optionalText(referenced[index]),
      foreignKeyConstraintName: index === 0 && optionalText(constraint),
    }),
  );
}

function joinTable({ table, near, far }: Junction, target: Entity, file: ClassFile): DecoratorUse {
  const { entity, scope, context } = file;
  const isElsewhere = [table, entity.table].some((it) => context.schemaOf(it) !== undefined);
  return decorator(scope, "JoinTable", {
    name: stringLiteral(table.name),
    [context.profile.schemaOption]: isElsewhere && stringLiteral(table.schema),
    joinColumns: listOf(joinColumns(near, entity, file)),
    inverseJoinColumns: listOf(joinColumns(far, target, file)),
    // The table's own class describes it.
    synchronize: "false",
  });
}
