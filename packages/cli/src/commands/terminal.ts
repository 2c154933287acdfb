import type { Supervision } from "../types.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Work that ends sooner than this shows no progress. */
const QUIET_MILLISECONDS = 500;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** Runs a call with a progress bar on a terminal. A signal stops it, and ends the process once it has cleared up. */
export async function attended<T>(call: (supervision: Supervision) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const started = performance.now();
  let drawn = false;
  const finish = (): void => {
    if (drawn) process.stderr.write(CLEAR_LINE);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    controller.abort();
    finish();
    // Dying of the signal tells a shell script to stop too, and does not wait for a thread that is blocked in a read.
    process.kill(process.pid, signal);
  };
  const draw = (stage: string, done: number, total: number): void => {
    if (performance.now() - started < QUIET_MILLISECONDS) return;
    const bar = "#".repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
    const text = `[${bar}] ${String(Math.floor((100 * done) / total)).padStart(3)}% ${stage}`;
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    drawn = true;
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const shown = process.stderr.isTTY && process.env.TERM !== "dumb";
    return await call({ signal: controller.signal, onProgress: shown ? draw : undefined });
  } finally {
    finish();
  }
}

/** Prints a result as lines of text or as JSON: on standard error if standard output carries a file. */
export function report(
  options: { readonly json?: boolean; readonly output?: string },
  result: object,
  lines: readonly string[],
): void {
  const stream = options.output === "-" ? process.stderr : process.stdout;
  stream.write(`${options.json ? JSON.stringify(result, null, 2) : lines.join("\n")}\n`);
}

export function warn(warning: string | undefined): void {
  if (warning) process.stderr.write(`dallr: warning: ${warning}\n`);
}
