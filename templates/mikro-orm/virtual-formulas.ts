import type { Install } from "./extension";
import type { Meta } from "./orm-model";
import { isMikroOrm6 } from "./version";

/** Version 6 selects only the columns of a virtual entity's expression. */
export const virtualFormulas: Install =
  ({ platform }) =>
  (meta: Meta & { expression?: unknown }) => {
    if (!isMikroOrm6 || typeof meta.expression !== "string") return;
    // On MySQL, `disguiseColumns` has had to give one column another name.
    const renamed = (sql: string): string =>
      String(meta.expression).includes(" as __proto_cell")
        ? sql.replace(/whole\.`__proto__`/g, "whole.__proto_cell")
        : sql;
    const cells = meta.props.flatMap(({ formula, getter, fieldNames: [name = ""] = [] }) =>
      typeof formula === "function" && !getter
        ? `${renamed(formula("whole"))} as ${platform.quoteIdentifier(name)}`
        : [],
    );
    if (cells.length > 0)
      meta.expression = `select whole.*, ${cells.join(", ")} from (${meta.expression}) whole`;
  };
