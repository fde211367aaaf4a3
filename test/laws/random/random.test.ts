import fc from "fast-check";
import { createDatabase, servers, testOn } from "../../helpers/databases";
import { randomScript, sweep } from ".";
import { frames } from "./frames";
import { oddNames } from "./names";

describe.each(servers)("random scripts for %s", (server) => {
  testOn(server)("run in an empty database", async () => {
    const runs = async (script: string) => void (await createDatabase(server, script));
    await fc.assert(fc.asyncProperty(randomScript(server), runs), {
      seed: 1,
      numRuns: 15,
      endOnFailure: true,
    });
  });

  testOn(server)("of a sweep run too, and give each odd name to the first table", async () => {
    for (const seed of frames.keys()) {
      const scripts = sweep(server, seed);
      const names = scripts.map((script) => /^CREATE TABLE (.*?) \(/m.exec(script)![1]);
      expect(new Set(names).size).toBeGreaterThanOrEqual(oddNames.length - 1);
      await createDatabase(server, scripts[seed]);
    }
  });

  test("follow from their seed alone", () => {
    const sample = () => fc.sample(randomScript(server), { seed: 2, numRuns: 50 });
    expect(sample()).toEqual(sample());
    expect(new Set(sample()).size).toBe(50);
  });

  test("shrink to one tiny table in few steps", () => {
    let steps = 0;
    const lacksTimestampKey = (script: string) => {
      const holds = !/ timestamp.* PRIMARY KEY/i.test(script);
      if (steps > 0 || !holds) steps++;
      return holds;
    };
    const { counterexample } = fc.check(fc.property(randomScript(server), lacksTimestampKey), {
      seed: 3,
      numRuns: 2000,
    });
    expect(counterexample![0]).toMatch(/^CREATE TABLE \w+ \(\n.*PRIMARY KEY\n\).*;\n$/);
    expect(steps).toBeLessThan(100);
  });
});
