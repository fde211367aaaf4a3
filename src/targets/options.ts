import type { DialectName } from "../schema/types";
import type { KyselyOptions } from "./kysely/options";
import type { MikroOrmOptions } from "./mikro-orm/options";
import type { TemplateOptions } from "./template/options";
import type { TypeOrmOptions } from "./typeorm/options";
import type { ZodOptions } from "./zod/options";

/** The settings that targets read. A target's own are under its name. */
export interface TargetOptions {
  /** What YAML is meant for, or what `sql` writes. */
  readonly dialect?: DialectName;
  readonly typeorm?: TypeOrmOptions;
  readonly mikroOrm?: MikroOrmOptions;
  readonly kysely?: KyselyOptions;
  readonly zod?: ZodOptions;
  readonly templates?: readonly TemplateOptions[];
}
