import { spawnSync } from "node:child_process";
import { join } from "node:path";

const preload = join(import.meta.dirname, "report-memory.cjs");

/** One whole Node process, from start to exit. */
export function runProcess(args, { cwd, env } = {}) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", preload, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args[0]} ended with ${status}:\n${output[1]}${output[2]}`);
  return { seconds, megabytes: Number(output[3]) / 1024, text: output[1] + output[2] };
}

/** Runs the contenders in turn, so that a busy moment slows them alike. Round 0 only warms up. */
export async function runInTurn(contenders, rounds) {
  const samples = new Map(contenders.map(({ name }) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const { name, run } of contenders) {
      const sample = await run(round);
      if (round > 0) samples.get(name).push(sample);
    }
  }
  return new Map([...samples].map(([name, list]) => [name, summarize(list)]));
}

function summarize(samples) {
  const times = samples.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const middle = (times.length - 1) / 2;
  return {
    seconds: (times[Math.floor(middle)] + times[Math.ceil(middle)]) / 2,
    megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)),
    note: samples.at(-1).note,
  };
}
