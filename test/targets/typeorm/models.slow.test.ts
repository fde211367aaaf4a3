import { cpSync } from "node:fs";
import { join } from "node:path";
import type { GenerateOptions, GenerateResult } from "../../../src";
import { createDatabase, engines, testOn } from "../../helpers/databases";
import { repository } from "../../helpers/folders";
import type { Project } from "../../helpers/project";
import { connectionTo, prelude, typeOrmProject, versions } from "./harness";

const staff = {
  tables: {
    team: { columns: { id: { type: "integer", primaryKey: true, generated: "identity" } } },
    employee: {
      columns: {
        id: { type: "integer", primaryKey: true, generated: "identity" },
        staff_kind: "varchar(20)",
        name: "varchar(80)",
        started_on: "date?",
        budget: { type: "integer", default: 0 },
        team_id: { references: "team.id", nullable: true },
        boss_id: { references: "employee.id", nullable: true },
        rank: "varchar(10)?",
        bonus: "integer?",
        school: "varchar(40)?",
        badge: { type: "integer", nullable: true, unique: true },
      },
      indexes: [{ name: "across_siblings", columns: ["bonus", "school"] }],
    },
  },
  models: {
    Employee: { table: "employee", discriminator: "staff_kind", identity: "staff" },
    Manager: {
      extends: "Employee",
      identity: "manager",
      discriminator: "rank",
      columns: ["started_on", "budget", "team_id", "rank"],
      fields: { started_on: "promotedOn" },
    },
    Director: { extends: "Manager", identity: "top", columns: ["bonus"] },
    Intern: { extends: "Employee", identity: "intern", columns: ["started_on", "school", "badge"] },
  },
};

const messages = ({ warnings }: GenerateResult) => warnings.map(({ message }) => message);

for (const engine of engines) {
  for (const version of versions) {
    testOn(engine)(
      `single-table inheritance round-trips in TypeORM ${version} on ${engine}`,
      async () => {
        const project = typeOrmProject(version, version === "1" ? "module" : "commonjs");
        const result = await project.generate({
          source: { schema: staff },
          target: "typeorm",
          dialect: engine,
        });
        expect(messages(result)).toEqual([
          "Director is left out: TypeORM reads one discriminator a table. Its members are on Manager.",
          expect.stringContaining("is an accessor"),
        ]);
        await project.compile();
        await project.run(
          `${prelude}
        await load("generated/intern.js");
        const { Employee, Intern, Manager, Team } = await load();
        const source = await open({ ...input, synchronize: true });
        assert.deepEqual(await drift(source), []);
        const { manager } = source;
        const team = await manager.save(new Team());
        const boss = Object.assign(new Manager(), { name: "M", promotedOn: "2020-01-02", bonus: 3, team });
        assert.equal(boss.staffKind, "manager");
        await manager.save(boss);
        await manager.save(Object.assign(new Intern(), { name: "I", startedOn: "2021-03-04", boss }));
        await manager.save(Object.assign(new Employee(), { name: "E" }));

        const [e, i, m] = await manager.find(Employee, { relations: { boss: true }, order: { name: "ASC" } });
        assert.deepEqual([e, i, m, i.boss].map((one) => one.constructor), [Employee, Intern, Manager, Manager]);
        assert.deepEqual([e.staffKind, i.startedOn, m.promotedOn, m.budget, m.bonus], ["staff", "2021-03-04", "2020-01-02", 0, 3]);
        assert.equal(await manager.count(Intern), 1);
        assert.equal((await manager.find(Manager, { relations: { team: true } }))[0].team.id, team.id);
        assert.equal((await manager.find(Team, { relations: { managers: true } }))[0].managers[0].name, "M");`,
          await connectionTo(await createDatabase(engine)),
        );
      },
    );
  }
}

describe.each(versions)("the example schemas in TypeORM %s", (version) => {
  let project: Project;
  const warnings: Record<string, string[]> = {};
  const run = (name: string, body: string) =>
    project.run(`${prelude}
      const classes = await load("${name}/index.js");
      const { manager } = await open({ type: "better-sqlite3", database: ":memory:", synchronize: true }, "${name}");
      ${body}`);

  beforeAll(async () => {
    project = typeOrmProject(version, version === "1" ? "module" : "commonjs");
    cpSync(join(repository, "schemas"), join(project.folder, "schemas"), { recursive: true });
    const options: Partial<GenerateOptions> = {
      target: "typeorm",
      dialect: "sqlite",
      infer: { relations: true },
    };
    for (const out of [
      "associations",
      "declared-relations",
      "inheritance",
      "mixins",
      "polymorphic",
      "custom-types",
      "own-code",
    ]) {
      const yaml = /custom|own/.test(out) ? `schemas/${out}/schema.yaml` : `schemas/${out}.yaml`;
      warnings[out] = messages(await project.generate({ ...options, source: { yaml }, out }));
    }
    project.write({
      "schemas/own-code/customer.ts": `
        import { CustomerBase } from "../../own-code/customer.base.js";
        import { Order } from "../../own-code/order.js";
        export class Customer extends CustomerBase {
          greet() { return "Hello, " + this.name; }
          newOrder() { return Object.assign(new Order(), { customer: this }); }
        }`,
      "types.ts": `
        import type { Turn } from "./custom-types/index.js";
        import type { Manager } from "./inheritance/index.js";
        import type { Folder, Note, Stamped } from "./mixins/index.js";
        import type { Order } from "./own-code/index.js";
        export function check(turn: Turn, boss: Manager, note: Note, folder: Folder, order: Order) {
          const kind: "manager" = boss.kind;
          const stamped: Stamped[] = [note];
          // @ts-expect-error A folder has no stamps.
          stamped.push(folder);
          // @ts-expect-error The field is read-only.
          turn.player = "x";
          // @ts-expect-error A roll is a pair.
          turn.roll = [1];
          // @ts-expect-error A relation is absent until it is loaded.
          order.customer.greet();
          return [kind, order.customer?.greet()];
        }`,
    });
    await project.compile();
  });

  test("compile under TypeScript 5 and 6 too", async () => {
    await project.compile(version === "1" ? 6 : 5);
  });

  test("a joined subclass becomes a one-to-one", async () => {
    expect(warnings.inheritance).toContainEqual(expect.stringContaining("mapped as a one-to-one"));
    await run(
      "inheritance",
      `
      const { id } = await manager.save(manager.create(classes.Manager, { name: "M" }));
      await manager.save(manager.create(classes.Firmware, { id, chip: "Z80" }));
      const [found] = await manager.find(classes.Engineer, { relations: { employee: true } });
      assert.deepEqual([found.constructor, found.chip, found.employee.name], [classes.Firmware, "Z80", "M"]);`,
    );
  });

  test("a shortcut adds links, and sets and maps are arrays", async () => {
    expect(warnings.associations).toEqual([
      "Film.awards is an array: TypeORM has no set.",
      "Film.subtitles is an array: TypeORM has no map.",
    ]);
    await run(
      "associations",
      `
      await manager.save(manager.create(classes.Film, { title: "F", actors: [{ name: "A" }] }));
      const [actor] = await manager.find(classes.Actor, { relations: { films: true, filmActors: true } });
      assert.deepEqual([actor.films[0].title, actor.filmActors[0].role], ["F", null]);`,
    );
  });

  test("declared and inferred relations load, also on a view, and add no constraint", async () => {
    await run(
      "declared-relations",
      `
      await manager.query("CREATE VIEW client_total AS SELECT client_id AS client, sum(total) AS total FROM invoice GROUP BY 1");
      await manager.insert(classes.Client, { id: 1, code: "c" });
      await manager.insert(classes.Invoice, [{ id: 1, clientId: 1, payer: "c", total: 5 }, { id: 2, clientId: 9, total: 1 }]);
      const invoices = await manager.find(classes.Invoice, { relations: { client: true, paidBy: true } });
      assert.deepEqual(invoices.map(({ client, paidBy }) => [client?.id, paidBy?.id]), [[1, 1], [undefined, undefined]]);
      const [client] = await manager.find(classes.Client, { relations: { summary: true } });
      assert.equal(client.summary.total, 5);`,
    );
  });

  test("polymorphic links are left out by name, and their columns work", async () => {
    const left = warnings.polymorphic.map((text) => text.split(" is left out")[0]);
    expect(left).toEqual(
      expect.arrayContaining(["Comment.subject", "Post.comments", "Photo.tags"]),
    );
    await run(
      "polymorphic",
      `
      const tag = await manager.save(manager.create(classes.Tag, { label: "t" }));
      await manager.insert(classes.Tagging, { tagId: tag.id, itemType: "post", itemId: 1 });
      assert.equal(await manager.countBy(classes.Tagging, { itemType: "post" }), 1);`,
    );
  });

  test("custom types are validated both ways, and transient fields stay on the object", async () => {
    await run(
      "custom-types",
      `
      const { Chips } = await load("schemas/custom-types/dice.js");
      const turn = manager.create(classes.Turn, { player: "Ann" });
      assert.deepEqual([turn.roll, turn.stake, turn.isSelected], [[1, 1], new Chips(5), false]);
      await manager.save(Object.assign(turn, { roll: "3+4", isSelected: true }));
      await manager.save(Object.assign(turn, { player: "Bob", stake: new Chips(7) }));
      const found = await manager.findOneBy(classes.Turn, { stake: new Chips(7) });
      assert.deepEqual([found.player, found.roll, found.stake, found.isSelected], ["Ann", [3, 4], new Chips(7), false]);
      await assert.rejects(manager.save(Object.assign(turn, { roll: [0, 9] })), /Turn.roll must be a pair of integers from 1 to 6/);`,
    );
  });

  test.each([
    "schemas/own-code/customer",
    "own-code/customer.base",
    "own-code/customer",
    "own-code/order",
  ])("the user's subclass is the entity when %s loads first", (first) =>
    project.run(`${prelude}
        await load("${first}.js");
        const { Customer, Order } = await load("own-code/index.js");
        const { manager } = await open({ type: "better-sqlite3", database: ":memory:", synchronize: true }, "own-code");
        await manager.save((await manager.save(manager.create(Customer, { name: "Ann" }))).newOrder());
        const [order] = await manager.find(Order, { relations: { customer: true } });
        assert.equal(order.customer.greet(), "Hello, Ann");
        assert.match(order.print(), /^Purchase order/);`),
  );
});
