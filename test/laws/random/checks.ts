import { type Choice, chance, pick } from "./choices";
import { type Column, type Engine, plainColumns, type Table } from "./model";

export interface Check {
  condition: string;
  choice: Choice;
  /** Given if the check is about one column. */
  column?: Column;
  /** Whether it has to be NOT VALID or NOT ENFORCED, since a row may break it. */
  isLoose: boolean;
}

/** Every value that the column holds or that its default gives. */
export const listedValues = ({ cells, type }: Column) =>
  [...new Set([...cells, ...type.values])].filter((cell) => cell !== "NULL");

const isNumeric = ({ type }: Column) => ["integer", "decimal", "float"].includes(type.family);

function conditions(column: Column, engine: Engine) {
  const { sql, type, isTame, nullable } = column;
  const { family } = type;
  const values = listedValues(column);
  const list = values.join(", ");
  const isNumber = isNumeric(column);
  const isText = family === "text";
  const isListable = isText || family === "integer";
  return [
    isListable && `${sql} IN (${list})`,
    isText && `${sql} IN (${list})`,
    isListable && values.map((value) => `${sql} = ${value}`).join(" OR "),
    isListable && nullable && `${sql} IS NULL OR ${sql} IN (${list})`,
    isText && nullable && `${sql} IN (${list}, NULL)`,
    isText && isTame && `lower(${sql}) IN (${list})`,
    isText && isTame && `length(trim(${sql})) > 0`,
    isText && `${sql} NOT IN ('n/a', 'don''t')`,
    isText && `${sql} <> 'who? (me)'`,
    isText && `${sql} NOT LIKE '%--%'`,
    isNumber && `${sql} <> 77`,
    isNumber && isTame && `${sql} >= 0`,
    isNumber && isTame && `${sql} BETWEEN -1 AND 100000`,
    isNumber && isTame && `${sql} > 0 AND abs(${sql}) < 1e6`,
    (family === "date" || family === "timestamp") && isTame && `${sql} > '1990-01-01'`,
    family === "binary" && `length(${sql}) <= 64`,
    // A composite value counts as null where its fields are.
    !nullable && family !== "other" && `${sql} IS NOT NULL`,
    ...engine.conditions(column),
  ].filter((condition) => condition !== false);
}

/** All but the loose ones hold for any mix of the rows' cells, so that a cell can be copied. */
export function checksOf(table: Table, engine: Engine, { mayBeLoose }: { mayBeLoose: boolean }) {
  const columns = plainColumns(table).filter((column) => conditions(column, engine).length > 0);
  const checks = columns
    .filter(({ plan }) => plan!.check)
    .map((column): Check => {
      const choice = column.plan!.check;
      const isLoose = mayBeLoose && chance(15, choice, "loose");
      const condition =
        isLoose &&
        column.type.family === "text" &&
        listedValues(column).length > 1 &&
        chance(50, choice, "broken")
          ? `${column.sql} IN (${listedValues(column).slice(1).join(", ")})`
          : pick(conditions(column, engine), choice);
      return { condition, choice, column, isLoose };
    });
  const choice = table.plan.check;
  const [first, second] = columns.filter(
    (column) => column.plan!.check || (column.default ?? "NULL") === "NULL",
  );
  if (choice && first && second) {
    const [a, b] = [first, second].map((column) => pick(conditions(column, engine), choice));
    const areSmall = [first, second].every((column) => column.isTame && isNumeric(column));
    const condition = pick(
      [
        areSmall && `${first.sql} <= ${second.sql} + 50000`,
        `${first.sql} IS NOT NULL OR ${second.sql} IS NULL OR (${b})`,
        `(${a}) AND (${b})`,
        `${first.sql} IS NULL OR (${b})`,
        `CASE WHEN ${first.sql} IS NULL THEN ${b} ELSE ${a} END`,
      ],
      choice,
      "joint",
    );
    checks.push({ condition, choice, isLoose: false });
  }
  return checks;
}
