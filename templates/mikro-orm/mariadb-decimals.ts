import { extend, wrapMethod, type Install } from "./extension";
import { isMikroOrm6 } from "./version";

/** For long or padded decimals, which the driver of version 6 for MariaDB makes doubles of. */
export function keepLongDecimals(schema: { meta: object }): void {
  if (isMikroOrm6) extend(schema, longDecimals);
}

interface Cell {
  type: string;
  flags: number;
  string(): string | null;
}

const zerofill = 64;

const longDecimals: Install = ({ config, platform }) => {
  if (!/maria/i.test(platform.constructor.name)) return;
  const driver = config.getDriver();
  for (const connection of [driver.getConnection(), ...Reflect.get(driver, "replicas")])
    wrapMethod(connection, "getConnectionOptions", (get: () => object) => ({ ...get(), typeCast }));
};

/** A shorter one stays the number that other queries have always had. */
function typeCast(cell: Cell, usual: () => unknown): unknown {
  if (!cell.type.endsWith("DECIMAL")) return usual();
  const text = cell.string();
  if (text === null || cell.flags & zerofill) return text;
  const digits = text.replace(/(\.\d*?)0+$/, "$1").replace(/\D/g, "");
  return digits.replace(/^0+/, "").length > 15 ? text : Number(text);
}
