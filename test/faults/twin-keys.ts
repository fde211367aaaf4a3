// Tables whose keys a program can spell unlike their rows.
import type { Engine } from "../helpers/databases";

/** Each `at` is the only row of its millisecond, and a new Date for it finds none. */
export function timedKeys(engine: Engine) {
  const time = { postgres: "timestamp", mysql: "datetime(6)", sqlite: "datetime" }[engine];
  const other = engine === "sqlite" ? "2022-01-02T10:00:00" : "2022-01-02 10:00:00.999999";
  return `CREATE TABLE patients (id int PRIMARY KEY); INSERT INTO patients VALUES (1), (2);
    CREATE TABLE visits (patient_id int NOT NULL, at ${time} NOT NULL, note varchar(9), PRIMARY KEY (patient_id, at),
      FOREIGN KEY (patient_id) REFERENCES patients (id) ON DELETE CASCADE);
    INSERT INTO visits VALUES (1, '2022-01-01 10:00:00.000001', 'a'), (2, '${other}', 'b')`;
}

/** The stored code `ab` equals the one that `respelled` gives. */
export function looseKeys(engine: Engine) {
  const code = { postgres: "char(4)", mysql: "varchar(4)", sqlite: "text COLLATE NOCASE" }[engine];
  const key = "FOREIGN KEY (shop_id) REFERENCES shops (id)";
  return `CREATE TABLE shops (id int PRIMARY KEY); INSERT INTO shops VALUES (1);
    CREATE TABLE wares (code ${code} NOT NULL PRIMARY KEY, shop_id int, ${key});
    CREATE TABLE bins (code ${code} NOT NULL PRIMARY KEY, shop_id int NOT NULL, ${key} ON DELETE CASCADE);
    CREATE TABLE tags (code ${code} NOT NULL PRIMARY KEY);
    CREATE TABLE shop_tags (shop_id int NOT NULL, tag_id ${code} NOT NULL, PRIMARY KEY (shop_id, tag_id),
      ${key}, FOREIGN KEY (tag_id) REFERENCES tags (code));
    INSERT INTO wares VALUES ('ab', 1), ('cd', 1); INSERT INTO bins VALUES ('ab', 1), ('cd', 1);
    INSERT INTO tags VALUES ('ab'), ('cd'); INSERT INTO shop_tags VALUES (1, 'ab'), (1, 'cd')`;
}

export const respelled = (engine: Engine) => (engine === "postgres" ? "ab" : "AB");
