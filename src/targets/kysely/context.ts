import type { ModuleScope } from "../../emit/module-scope";
import { RowMapping } from "../../mapping/rows";
import type { ValueType } from "../../mapping/values";
import { profiles } from "./profile";
import { SharedTypes } from "./shared-types";

export class KyselyContext extends RowMapping {
  readonly profile = profiles[this.model.dialect];
  readonly shared = new SharedTypes(this.extension);

  override elementType(type: ValueType, scope: ModuleScope): string {
    if (type === "json") return this.shared.use("JsonValue", scope);
    return type === "interval"
      ? this.shared.use("IntervalValue", scope)
      : super.elementType(type, scope);
  }
}
