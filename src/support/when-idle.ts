import { performance } from "node:perf_hooks";

const moment = 15;

/** Runs `work` once the process has had nothing to do for a moment, as while a server answers. */
export function whenIdle(work: () => unknown): void {
  const before = performance.eventLoopUtilization();
  setTimeout(() => {
    if (performance.eventLoopUtilization(before).utilization < 0.1) work();
    else whenIdle(work);
  }, moment).unref();
}
