import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const cwd = fileURLToPath(new URL("..", import.meta.url));

// Each example asserts its own results, and so fails by its exit code.
for (const example of readdirSync(cwd).filter((file) => file.endsWith(".js"))) {
  test(example, () => void execFileSync(process.execPath, [example], { cwd, stdio: "pipe" }));
}
