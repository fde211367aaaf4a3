// What a view computes may be sent as a wider or narrower integer than the view declares.
import { useCodecs } from "./codecs";

export function mysqlViews(): void {
  useCodecs(({ type, entityMetadata }) => {
    if (entityMetadata.tableType !== "view" || !/^(tiny|small|medium|big)?int$/.test(String(type)))
      return undefined;
    return { read: type === "bigint" ? String : Number };
  });
}
