// npm run bench [-- --rounds 5 --only 1000,edfi,pagila,scaling]
import { mkdtempSync, renameSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { codegen, lifeOf, peers } from "./contenders.mjs";
import { corpusScripts, serverVersion, syntheticScripts, withDatabase } from "./databases.mjs";
import { runInTurn } from "./measure.mjs";

const { values: flags } = parseArgs({
  options: {
    rounds: { type: "string", default: "5" },
    only: { type: "string", default: "1000,edfi,pagila,scaling" },
  },
});
const rounds = Number(flags.rounds);

// The first that matches a run's name gives its peer, and the most that the ratio may be.
const goals = [
  [/^Cold, typeorm/, "typeorm-model-generator", 0.33],
  [/^Cold, (classes|mikro-orm)/, "MikroORM's generator", 1],
  [/^(Nothing changed|--check)/, "kysely-codegen", 0.5],
  [/^(Cold, kysely|One column)/, "kysely-codegen", 1],
];

function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log([`\n${title}\n`, ...[head, head.map(() => "---"), ...rows].map(line)].join("\n"));
}

const figures = ({ seconds, megabytes }) => [seconds.toFixed(2), megabytes.toFixed(0)];
const verdict = (isMet) => (isMet ? "met" : "missed");

async function compare(title, scripts, work, hasGoals = true) {
  if (!scripts) return console.log(`\n${title}: not run. Set CODEGEN_TEST_SHARED to find it.`);
  const results = await withDatabase(scripts, async (url) => {
    const contenders = await peers(url, work);
    for (const target of ["classes", "typeorm", "mikro-orm", "kysely"])
      contenders.push(...(await lifeOf(target, url, work)));
    return runInTurn(contenders, rounds);
  });
  const rows = [...results].map(([name, result]) => {
    const [, peer, goal] = goals.find(([pattern]) => pattern.test(name)) ?? [];
    if (!peer) return [name, ...figures(result), "", "", ""];
    const ratio = result.seconds / results.get(peer).seconds;
    const label = result.note ? `${name} (${result.note})` : name;
    return [
      label,
      ...figures(result),
      peer,
      ratio.toFixed(2),
      hasGoals ? `${goal}: ${verdict(ratio <= goal)}` : "",
    ];
  });
  printTable(title, ["Run", "Median s", "Peak MB", "Against", "Ratio", "Goal"], rows);
}

async function scaling(work) {
  const coldRuns = (size, url) => {
    codegen(["from-db", url], "yaml", work).cold();
    const snapshot = join(work, `${size}.yaml`);
    renameSync(join(work, "yaml/schema.yaml"), snapshot);
    return [
      { name: `database ${size}`, run: codegen(["from-db", url], "classes", work).cold },
      { name: `YAML ${size}`, run: codegen(["from-yaml", snapshot], "classes", work).cold },
    ];
  };
  const results = await withDatabase(syntheticScripts(1000), (small) =>
    withDatabase(syntheticScripts(10_000), (large) =>
      runInTurn([...coldRuns(1000, small), ...coldRuns(10_000, large)], rounds),
    ),
  );
  const rows = ["database", "YAML"].map((source) => {
    const [small, large] = [results.get(`${source} 1000`), results.get(`${source} 10000`)];
    const ratio = large.seconds / small.seconds;
    const goal = `11 and 1 GB: ${verdict(ratio <= 11 && large.megabytes < 1000)}`;
    return [source, small.seconds.toFixed(2), ...figures(large), ratio.toFixed(1), goal];
  });
  const head = ["From", "1,000 s", "10,000 s", "Peak MB", "Ratio", "Goal"];
  printTable("10,000 tables against 1,000 (cold, classes)", head, rows);
}

const sections = {
  1000: (work) => compare("1,000 tables", syntheticScripts(1000), work),
  edfi: (work) => compare("Ed-Fi", corpusScripts("edfi"), work),
  pagila: (work) => compare("Pagila", corpusScripts("pagila"), work, false),
  scaling,
};

const machine = `${availableParallelism()} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(
  `${machine}, Node ${process.version}, PostgreSQL ${await serverVersion()}, ${rounds} rounds`,
);
for (const name of flags.only.split(",")) {
  if (!sections[name]) throw new Error(`--only takes: ${Object.keys(sections).join(", ")}`);
  const work = mkdtempSync(join(tmpdir(), "codegen-bench-"));
  await sections[name](work).finally(() => rmSync(work, { recursive: true }));
}
