// The driver parses JSON, and TypeORM parses a string again, so that "12" becomes 12.
import { useCodecs } from "./codecs";
import { castTypes } from "./mysql-text";

export function mysqlJson(): void {
  useCodecs(
    ({ type }) => (type === "json" ? {} : undefined),
    (driver, isRead) =>
      castTypes(driver, isRead, (field, usual) => {
        if (field.type !== "JSON" && field.extendedFormat !== "json") return usual();
        const text = field.string("utf8");
        return text === null || /^\s*"/.test(text) ? text : JSON.parse(text);
      }),
  );
}
