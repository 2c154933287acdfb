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
    send(line, { value: take(order) } satisfies Reply);
  } catch (error) {
    const { code, message } = failure(error);
    send(line, { failed: { code, message } } satisfies Reply);
  }
}
