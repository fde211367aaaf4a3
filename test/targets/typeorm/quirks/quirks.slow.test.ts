import { describeQuirks } from "../../../helpers/quirks";
import { connectionTo, prelude, typeOrmProject, versions } from "../harness";
import { mysql } from "./mysql";
import { postgres } from "./postgres";
import { sqlite } from "./sqlite";

// A sample's script sees the generated classes and `manager`.
const observer = `${prelude}
  const AsyncFunction = (async () => {}).constructor;
  async function observe({ out, connection, script }) {
    const source = await open(connection, out);
    const runner = source.createQueryRunner();
    try {
      if (!script) return (await drift(source)).join("\\n");
      const scope = { ...(await load(out + "/index.js")), manager: runner.manager };
      await runner.startTransaction();
      return JSON.stringify(await AsyncFunction(...Object.keys(scope), script)(...Object.values(scope)));
    } finally {
      if (runner.isTransactionActive) await runner.rollbackTransaction();
      await source.destroy();
    }
  }
  const outcomes = {};
  for (const job of input) outcomes[job.out] = await observe(job).catch((error) => "throws: " + error.message);
  return outcomes;`;

describeQuirks(
  {
    name: "TypeORM",
    target: "typeorm",
    versions,
    project: typeOrmProject,
    async observe(project, jobs) {
      const input = [];
      for (const job of jobs) input.push({ ...job, connection: await connectionTo(job.database) });
      return project.run(observer, input);
    },
  },
  { postgres, mysql, sqlite },
);
