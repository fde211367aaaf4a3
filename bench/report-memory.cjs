// Preloaded into each measured process, whose peak memory only it can tell on every system.
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
