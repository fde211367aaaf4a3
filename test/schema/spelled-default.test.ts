import { spellingOf } from "../../src/schema/spelled-default";

const spelled = (spelledDefault: string, value?: string) =>
  spellingOf({
    spelledDefault,
    default: value === undefined ? undefined : { kind: "literal", value },
  });

test.each([
  ["(0)::numeric", "0"],
  ["((1.5)::numeric(5,2))::real", "1.5"],
  ["'7'::bigint", "7"],
  ["+5", "5"],
  ["TRUE", "true"],
  ['"none"', "none"],
  ["NULL::character varying", undefined],
  ["NULL::timestamp(0) without time zone", undefined],
])("%s spells its value", (sql, value) => {
  expect(spelled(sql, value)).toBe(sql);
});

test.each([
  ["(0)::numeric", "1"],
  ["NULL", "0"],
  ["0::int); DROP TABLE t; --", "0"],
  ["0::int)", "0"],
  ["'a'; DROP TABLE t; --'", "a'; DROP TABLE t; --"],
])("%s is not used for %s", (sql, value) => {
  expect(spelled(sql, value)).toBeUndefined();
});
