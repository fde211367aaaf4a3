// In `update`, `delete` and a query builder, TypeORM 0.3 hands a transformer the operator, such as
// `LessThan`, and not the value in it. The condition would then find other rows.
import { InstanceChecker, type FindOperator, type ObjectLiteral } from "typeorm";
import { patch } from "./internals";
import { forEachMarked } from "./marks";

export function operators(): void {
  forEachMarked(({ columns }) => {
    for (const column of columns) {
      const { transformer } = column;
      if (!transformer) continue;
      patch(column, "getEntityValue", (_, proceed, object?: ObjectLiteral, transform?: boolean) => {
        const given: unknown = transform && proceed(object, false);
        if (!InstanceChecker.isFindOperator(given)) return proceed();
        const converted = copyOf(given);
        converted.transformValue(transformer);
        return converted;
      });
    }
  });
}

/** Transforming changes an operator, which the program may use again. */
function copyOf(operator: FindOperator<unknown>): FindOperator<unknown> {
  const copy = Object.assign(Object.create(Object.getPrototypeOf(operator)), operator);
  const inner = (value: unknown): unknown =>
    InstanceChecker.isFindOperator(value) ? copyOf(value) : value;
  copy._value = Array.isArray(copy._value) ? copy._value.map(inner) : inner(copy._value);
  return copy;
}
