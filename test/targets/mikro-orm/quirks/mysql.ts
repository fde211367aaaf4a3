import type { Sample } from "../../../helpers/quirks";

const sixtyOneParts = Array.from(
  { length: 61 },
  (_, n) => `CREATE TABLE part${n} (id int PRIMARY KEY, FOREIGN KEY (id) REFERENCES item (id));`,
);

export const mysql: Sample[] = [
  {
    quirk: "inverse-joins",
    plain: { hasTooManyJoins: () => false },
    sql: `CREATE TABLE item (id int PRIMARY KEY); ${sixtyOneParts.join("\n")} INSERT INTO item VALUES (1)`,
    script: "return (await em.findAll(Item)).map(({ id }) => id);",
    result: [1],
    symptom: /^throws: .*can only use 61 tables in a join/,
  },
  {
    quirk: "misread-tables",
    plain: { reconciliation: () => [] },
    sql: "CREATE TABLE item (id int PRIMARY KEY, size enum('s', 'a,b'))",
    symptom: /^throws: Cannot read properties of null \(reading '1'\)/,
  },
];
