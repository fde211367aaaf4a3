import type { RowOptions } from "../rows/options";

export type ZodOptions = RowOptions;
