// node measured.js SCRIPT ARGS… runs a script, and writes the peak resident bytes of the process to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";

const STATUS = "/proc/self/status";

function peakKibibytes(): number {
  // Linux's maxRSS survives exec, so it would start from the size of the parent. VmHWM does not.
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1]);
}

process.on("exit", () => writeSync(3, `${1024 * peakKibibytes()}`));
process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]).href);
