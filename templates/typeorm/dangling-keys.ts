// TypeORM 1 joins a required relation so that a row whose key refers to nothing is left out.
import { SelectQueryBuilder } from "typeorm";
import { patch } from "./internals";
import { forEachMarked } from "./marks";

export function danglingKeys(): void {
  // Saving must still know it as required, to insert parents first.
  let isFinding = false;
  patch(SelectQueryBuilder.prototype, "applyFindOptions", (_, proceed) => {
    isFinding = true;
    try {
      return proceed();
    } finally {
      isFinding = false;
    }
  });
  forEachMarked(({ relationsWithJoinColumns }) => {
    for (const relation of relationsWithJoinColumns.filter(({ isNullable }) => !isNullable))
      Object.defineProperty(relation, "isNullable", { get: () => isFinding });
  });
}
