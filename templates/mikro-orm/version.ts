import { Utils } from "@mikro-orm/core";

/** The few options that differ between MikroORM 6 and 7 depend on this. */
export const isMikroOrm6 = Utils.getORMVersion().startsWith("6.");
