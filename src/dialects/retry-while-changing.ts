import { setTimeout as pause } from "node:timers/promises";
import { CodegenError } from "../support/problems";

const attempts = 6;

/** Thrown by a reader that sees that its queries did not all describe the same schema. */
export class SchemaChanged extends Error {}

/**
 * Reads again, a few times and with growing pauses, while the schema changes under the reader.
 * `isChange` recognizes the engine's own errors for that, besides `SchemaChanged`.
 */
export async function retryWhileChanging<Result>(
  read: () => Promise<Result>,
  isChange: (error: unknown) => boolean = () => false,
): Promise<Result> {
  for (let attempt = 0; attempt < attempts; attempt++) {
    if (attempt > 0) await pause(25 * 2 ** attempt);
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof SchemaChanged) && !isChange(error)) throw error;
    }
  }
  throw new CodegenError({
    message: `The schema changed while it was read, ${attempts} times in a row.`,
    hint: "Run again once the migration has finished.",
  });
}
