import type { Reply, Trial } from "./worker.js";

/** Runs trials in a worker. Of those asked for while it is busy, only the last is run and answered. */
export function trialRunner(answer: (trial: Trial, reply: Reply) => void): (trial: Trial) => void {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let running: Trial | undefined;
  let wanted: Trial | undefined;
  let broken: Reply | undefined;

  const ask = (trial: Trial): void => {
    wanted = trial;
    if (broken) return answer(trial, broken);
    if (running) return;
    running = trial;
    worker.postMessage(trial);
  };
  worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
    const finished = running;
    running = undefined;
    if (!wanted) return;
    if (wanted === finished) answer(wanted, data);
    else ask(wanted);
  });
  worker.addEventListener("error", ({ message }) => {
    broken = { error: message || "the worker did not start" };
    if (wanted) answer(wanted, broken);
  });
  return ask;
}
