import type { RowOptions } from "../rows/options";

export type KyselyOptions = RowOptions;
