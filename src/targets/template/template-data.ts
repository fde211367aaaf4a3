import { ModuleScope } from "../../emit/module-scope";
import { Mapping, type MappingContext } from "../../mapping/mapping";
import { portableValues } from "../../mapping/values";
import type { Entity, Field, Model } from "../../model/types";

type TemplateField = Field & { readonly type: string };

type TemplateEntity = Entity & {
  readonly fields: readonly TemplateField[];
  /** The inherited fields, then the entity's own. */
  readonly allFields: readonly TemplateField[];
};

/** The Model's entities, with what a template could not work out itself. */
export function templateEntities(model: Model, context: MappingContext): TemplateEntity[] {
  const mapping = new Mapping(model, portableValues, context);
  const scope = new ModuleScope("", "");
  const typed = (field: Field): TemplateField => {
    // The type needs no import: an enum is spelled out, and any other named type is `unknown`.
    const isNamed = field.customType
      ? field.customType.import
      : mapping.value(field).type === "json";
    const customType = isNamed ? { text: "unknown" } : field.customType;
    const type = mapping.typeOf({ ...field, enumName: undefined, customType }, scope);
    return { comment: undefined, ...field, type };
  };
  return model.entities.map((entity) => {
    const fields = entity.fields.map(typed);
    const allFields = entity.parent ? mapping.allFields(entity).map(typed) : fields;
    return { comment: undefined, ...entity, fields, allFields };
  });
}
