import { workerData } from "node:worker_threads";
import { failure } from "../files/failures.js";
import { orderTaker, type Order, type Reply } from "./crew.js";
import type { Line } from "./host.js";
import { receive, send } from "./line.js";

const line = workerData as Line;
const take = orderTaker();

for (;;) {
  const order = receive(line) as Order;
  try {
    const value = take(order);
    const arrays = Object.values(value ?? {}).filter((field) => ArrayBuffer.isView(field));
    send(
      line,
      { value } satisfies Reply,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  } catch (error) {
    const { code, message } = failure(error);
    send(line, { failed: { code, message } } satisfies Reply);
  }
}
