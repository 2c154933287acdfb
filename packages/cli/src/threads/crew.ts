import { DallrError } from "@dallr/core";
import { SERVICES, type Services } from "../jobs/services.js";
import type { Failure, Host } from "./host.js";
import { openLine, receive, send } from "./line.js";

type Setup<Name extends keyof Services> = Parameters<Services[Name]>[0];
type Task<Name extends keyof Services> = Parameters<ReturnType<Services[Name]>>[0];
type Result<Name extends keyof Services> = ReturnType<ReturnType<Services[Name]>>;

export type Order =
  { readonly service: keyof Services; readonly setup: unknown } | { readonly task: unknown };
export interface Reply {
  readonly value?: unknown;
  readonly failed?: Failure;
}

/** Threads that all offer one service. Each does its tasks in the order given. */
export interface Team<Name extends keyof Services> {
  readonly size: number;
  /** Queues a task, and returns a function that waits for its result. */
  submit(member: number, task: Task<Name>): () => Result<Name>;
  /** Waits until no member has work left. */
  settle(): void;
}

/** The helper threads of a job. They start when first needed. */
export interface Crew {
  /** Sets `size` threads to a service, ending the team before it. A team of one is the calling thread. */
  team<Name extends keyof Services>(size: number, service: Name, setup: Setup<Name>): Team<Name>;
}

/** What one thread does with its orders. */
export function orderTaker(): (order: Order) => unknown {
  let serve: ((task: unknown) => unknown) | undefined;
  return (order) => {
    if ("task" in order) return serve?.(order.task);
    serve = (SERVICES[order.service] as (setup: unknown) => typeof serve)(order.setup);
  };
}

interface Member {
  order(order: Order): () => unknown;
  settle(): void;
}

function callingThread(): Member {
  const take = orderTaker();
  return {
    order(order) {
      const value = take(order);
      return () => value;
    },
    settle() {},
  };
}

function helperThread(host: Host): Member {
  const [line, farEnd] = openLine();
  host.startHelper(farEnd);
  const awaited: { reply?: Reply }[] = [];
  const collect = (): void => void Object.assign(awaited.shift() ?? {}, { reply: receive(line) });
  return {
    order(order) {
      const slot: { reply?: Reply } = {};
      awaited.push(slot);
      send(line, order);
      return () => {
        while (!slot.reply) collect();
        const { value, failed } = slot.reply;
        if (failed) throw new DallrError(failed.code, failed.message);
        return value;
      };
    },
    settle() {
      while (awaited.length > 0) collect();
    },
  };
}

/** Lends a crew. Its threads are idle again by the time this returns, so the job's files can be closed. */
export function withCrew<T>(host: Host, use: (crew: Crew) => T): T {
  const helpers: Member[] = [];
  const settle = (): void => helpers.forEach((helper) => helper.settle());
  try {
    return use({
      team(size, service, setup) {
        settle();
        while (size > 1 && helpers.length < size) helpers.push(helperThread(host));
        const members = size > 1 ? helpers.slice(0, size) : [callingThread()];
        for (const ready of members.map((member) => member.order({ service, setup }))) ready();
        return { size, settle, submit: (member, task) => members[member].order({ task }) as () => never };
      },
    });
  } finally {
    settle();
  }
}
