import { describeQuirks } from "../../../helpers/quirks";
import { MikroProject, versions } from "../mikro-project";
import { mysql } from "./mysql";
import { postgres } from "./postgres";
import { sqlite } from "./sqlite";

// A sample's script sees the generated classes and `em`.
const observer = `
  const AsyncFunction = (async () => {}).constructor;
  async function observe({ out, database, script }) {
    const scope = await open({ ...database, out }, ({ schemaGenerator }) => ({ schemaGenerator }));
    const { orm, em } = scope;
    try {
      if (!script) return (await drift(orm)).join("\\n");
      await em.begin();
      return JSON.stringify(await AsyncFunction(...Object.keys(scope), script)(...Object.values(scope)));
    } finally {
      if (em.isInTransaction()) await em.rollback();
      await orm.close(true);
    }
  }
  const outcomes = {};
  for (const job of input) outcomes[job.out] = await observe(job).catch((error) => "throws: " + error.message);
  return outcomes;`;

describeQuirks(
  {
    name: "MikroORM",
    target: "mikro-orm",
    versions,
    project: (version) => new MikroProject(version),
    options: (version) => ({ mikroOrm: { version } }),
    observe: (project, jobs) => project.run(observer, jobs),
  },
  { postgres, mysql, sqlite },
);
