/** Turns `(a, b) in ((?, ?))` into `((a = ? and b = ?))`. */
export function withoutTuples(sql: string): string {
  return sql.replace(
    /\((`[^`]*`(?:(?:\.|, )?`[^`]*`)+)\) in \(((?:\(\?(?:, \?)+\)(?:, )?)+)\)/g,
    (_, columns: string, rows: string) => {
      const condition = `(${columns.replace(/`, `/g, "` = ? and `")} = ?)`;
      return `(${rows.split("), (").fill(condition).join(" or ")})`;
    },
  );
}

/** A column, or the subquery that stands for a relation's key, and the list. */
export const among = (list: RegExp): RegExp =>
  new RegExp(`(${operand.source}) in \\((${list.source})\\)`, "g");

const operand = /(?:`[^`]*`\.)?(?:`[^`]*`)+|\(select (?:[^()]|\([^()]*\))* limit 1\)/;
