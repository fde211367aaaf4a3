// Loading rounds a long number in JSON, so a change that would store the rounded one throws.
import type { QueryRunner } from "typeorm";
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { expectInternals, patch } from "./internals";
import { numbersIn, changedAmong } from "./json-numbers";
import { isMarked } from "./marks";

export function jsonDigits(): void {
  patch(SubjectExecutor.prototype, "executeUpdateOperations", async (self, proceed) => {
    expectInternals(self, "updateSubjects", "queryRunner");
    for (const subject of self["updateSubjects"])
      if (isMarked(subject.metadata)) await check(subject, self["queryRunner"]);
    return proceed();
  });
}

async function check(subject: Subject, { manager }: QueryRunner): Promise<void> {
  const { metadata, changeMaps, identifier } = subject;
  for (const { column, value } of changeMaps) {
    const numbers = /json/.test(String(column?.type)) ? numbersIn(value) : [];
    if (!column || numbers.length === 0) continue;
    const rows: { text: unknown }[] = await manager
      .createQueryBuilder(metadata.target, "row")
      .select(`concat(row.${column.propertyPath}, '')`, "text")
      .withDeleted()
      .whereInIds(identifier)
      .getRawMany();
    const changed = changedAmong(numbers, String(rows.map(({ text }) => text)));
    if (changed !== undefined)
      throw new RangeError(
        `${metadata.name}.${column.propertyName} holds the number ${changed}, which saving would alter. Change it with SQL.`,
      );
  }
}
