import { StringType } from "@mikro-orm/core";

/**
 * PostgreSQL's `tsvector`. MikroORM's own type takes each value for prose to be split into words,
 * even one that it has loaded. This stores a vector, whose words are in quotes, as it is.
 */
export class TextSearchType extends StringType {
  override convertToDatabaseValueSQL(key: string): string {
    const vector = `case when given ~ '^''.*''(:[0-9,A-D]+)*$' then given::tsvector else to_tsvector('simple', given) end`;
    return `(select ${vector} from (select ${key}::text as given) input)`;
  }
}
