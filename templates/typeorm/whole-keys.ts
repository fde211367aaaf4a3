// TypeORM sends a key in a condition as it is. JSON must go as its text, and PostgreSQL tells the
// composite type of a text only from a list of several.
import { InstanceChecker, QueryBuilder, type ObjectLiteral } from "typeorm";
import { patch } from "./internals";
import { isKeyless, isMarked, isOpaque, type Column } from "./marks";
import { pageDirectly } from "./pages";

type Condition = string | { operator: string; parameters?: string[] };

export function wholeKeys(): void {
  patch(
    QueryBuilder.prototype,
    "getWherePredicateCondition",
    (query, proceed: () => Condition, path: string, given: unknown): Condition => {
      const [condition, column] = [proceed(), keyAt(path, query)];
      if (!column || typeof condition === "string") return condition;
      const { operator, parameters = [] } = condition;
      const values = parameters.slice(1);
      if (!/^(equal|in)$/.test(operator) || values.length === 0) return condition;
      if (isOpaque(column)) return { operator: "in", parameters: [...parameters, values[0]!] };
      if (!isDocument(column)) return condition;
      const held = InstanceChecker.isFindOperator(given) ? given.value : given;
      const documents = operator === "in" ? (held as unknown[]) : [held];
      values.forEach((name, at) =>
        query.setParameter(name.slice(1), JSON.stringify(documents[at])),
      );
      return condition;
    },
  );
  pageDirectly(({ primaryColumns }) => primaryColumns.some((it) => isDocument(it) || isOpaque(it)));
}

const isDocument = ({ type, isArray }: Column): boolean =>
  /^jsonb?$/.test(String(type)) && !isArray;

function keyAt(path: string, query: QueryBuilder<ObjectLiteral>): Column | undefined {
  const { aliases, mainAlias } = query.expressionMap;
  const named = [mainAlias, ...aliases].find((it) => it && path.startsWith(`${it.name}.`));
  const [alias, name] = named ? [named, path.slice(named.name.length + 1)] : [mainAlias, path];
  if (!alias?.hasMetadata || !isMarked(alias.metadata) || isKeyless(alias.metadata))
    return undefined;
  return alias.metadata.columns.find(
    (it) => it.propertyPath === name && (it.isPrimary || it.referencedColumn),
  );
}
