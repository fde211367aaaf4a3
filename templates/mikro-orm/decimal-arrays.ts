import { parseArray } from "./array-type";
import { extend, wrapMethod, type Install } from "./extension";
import { expectInternals } from "./internals";
import type { Meta } from "./orm-model";
import { onCells } from "./rows";

/** For arrays of decimals, whose elements the driver turns into doubles. */
export function keepDigits(schema: { meta: object }): void {
  extend(schema, keptDigits);
}

const numericArray = 1231;
/** The text of each such array. The array stays as other entities have always had it. */
const texts = new WeakMap<object, string>();

interface Parsers {
  getTypeParser(oid: number, format?: string): (text: string) => unknown;
}

const keptDigits: Install = (orm, has) => {
  const driver = orm.config.getDriver();
  for (const connection of [driver.getConnection(), ...Reflect.get(driver, "replicas")]) {
    const method = "mapOptions" in connection ? "mapOptions" : "getConnectionOptions";
    wrapMethod(connection, method, (optionsOf: (...args: unknown[]) => object, ...args) => {
      const options = optionsOf(...args);
      expectInternals(options, "types");
      watch(Reflect.get(options, "types"));
      return options;
    });
  }
  onCells(orm, (row, meta: Meta, prefix) => {
    for (const { fieldNames = [] } of has(meta) ? meta.props : []) {
      const text = texts.get(Object(row[prefix + fieldNames[0]]));
      if (text !== undefined) row[prefix + fieldNames[0]] = parseArray(text);
    }
  });
};

function watch(parsers: Parsers): void {
  wrapMethod(
    parsers,
    "getTypeParser",
    (parserOf: Parsers["getTypeParser"], oid: number, format?: string) => {
      const parse = parserOf(oid, format);
      if (oid !== numericArray) return parse;
      return (text: string) => {
        const items = parse(text);
        if (Array.isArray(items)) texts.set(items, text);
        return items;
      };
    },
  );
}
