import { setImmediate, setTimeout } from "node:timers/promises";
import { whenIdle } from "../../src/support/when-idle";

test("the work waits while the process is busy, and then runs once", async () => {
  const work = jest.fn();
  whenIdle(work);
  // A pending immediate keeps the event loop from ever waiting.
  for (const end = Date.now() + 100; Date.now() < end;) await setImmediate();
  expect(work).not.toHaveBeenCalled();

  while (work.mock.calls.length === 0) await setTimeout(50);
  await setTimeout(50);
  expect(work).toHaveBeenCalledTimes(1);
});
