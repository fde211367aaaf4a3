import { ModuleScope } from "../../emit/module-scope";
import { ModelLookup } from "../../model/lookup";
import type { Entity, Field, Model } from "../../model/types";
import { FieldTypes } from "../classes/field-types";

type TemplateField = Field & { readonly type: string };

type TemplateEntity = Entity & {
  readonly fields: readonly TemplateField[];
  /** The inherited fields, then the entity's own. */
  readonly allFields: readonly TemplateField[];
};

/** The Model's entities, with what a template could not work out itself. */
export function templateEntities(model: Model): TemplateEntity[] {
  const lookup = new ModelLookup(model);
  const types = new FieldTypes(model.dialect);
  const scope = new ModuleScope("", "");
  const typed = (field: Field): TemplateField => {
    // The type needs no import: an enum is spelled out, and any other named type is `unknown`.
    const isNamed = field.customType ? field.customType.import : types.codec(field) === "json";
    const customType = isNamed ? { text: "unknown" } : field.customType;
    const type = types.value({ ...field, enumName: undefined, customType }, scope);
    return { comment: undefined, ...field, type };
  };
  return model.entities.map((entity) => {
    const fields = entity.fields.map(typed);
    const allFields = entity.parent ? lookup.allFields(entity).map(typed) : fields;
    return { comment: undefined, ...entity, fields, allFields };
  });
}
