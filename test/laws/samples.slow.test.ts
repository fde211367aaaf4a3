import { servers } from "../helpers/databases";
import { settings } from "./court";
import { lawsHoldOn } from "./hold";
import { samplesFor, sampleSql } from "./samples";

for (const [offset, server] of servers.entries()) {
  // The two servers of an engine thus try each sample with the driver set both ways.
  const settingAt = (at: number) => settings[(at + offset) % settings.length];
  lawsHoldOn(
    server,
    samplesFor(server).map((name, at) => ({ name, sql: sampleSql(name), setting: settingAt(at) })),
  );
}
