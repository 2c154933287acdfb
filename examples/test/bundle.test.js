// Every package but the command, in one browser bundle with no polyfills.
import assert from "node:assert/strict";
import { isBuiltin } from "node:module";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { launch } from "./browser.js";

let bundle, browser;

before(async () => {
  const entry = fileURLToPath(new URL("bundle-entry.js", import.meta.url));
  const refuseNode = {
    name: "refuse-node",
    enforce: "pre",
    resolveId: (id, importer) => assert.ok(!isBuiltin(id), `${importer} imports ${id}`),
  };
  const [{ output }] = await build({
    configFile: false,
    logLevel: "error",
    plugins: [refuseNode],
    build: { write: false, lib: { entry, name: "dallr", formats: ["iife"] } },
  });
  bundle = output[0].code;
  browser = await launch();
});

after(() => browser?.close());

const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'unsafe-inline'">`;

for (const [name, head, kernel] of [
  ["with WebAssembly", "", "simd"],
  ["without WebAssembly", "<script>delete globalThis.WebAssembly</script>", "plain"],
  ["where a content security policy forbids WebAssembly", policy, "plain"],
]) {
  test(`it decodes ${name}`, async () => {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.setContent(head);
    await page.addScriptTag({ content: `${bundle}; globalThis.result = dallr.roundTrip();` });
    const result = await page.evaluate(() => globalThis.result);
    assert.deepEqual({ faults, ...result }, { faults: [], kernel, recovered: [true] });
    await page.close();
  });
}
