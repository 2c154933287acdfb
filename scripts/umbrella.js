import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LAYERS, packageFolder, readManifest, ROOT } from "./workspace.js";

/**
 * Lays out the root package, which is what an install from git delivers: the built packages in a node_modules
 * of their own, where they find one another, and modules that re-export them as "dallr" and "dallr/<package>".
 */
export function stageUmbrella() {
  const dist = join(ROOT, "dist");
  rmSync(dist, { recursive: true, force: true });
  for (const name of LAYERS) {
    const source = packageFolder(name);
    const target = join(dist, "node_modules/@dallr", name);
    const { version, type, sideEffects, exports, files } = readManifest(source);
    mkdirSync(target, { recursive: true });
    for (const file of files) cpSync(join(source, file), join(target, file), { recursive: true });
    const manifest = { name: `@dallr/${name}`, version, type, sideEffects, exports };
    writeFileSync(join(target, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
  }
  const reexport = (module, names) => {
    const text = names.map((name) => `export * from "@dallr/${name}";\n`).join("");
    for (const extension of ["js", "d.ts"]) writeFileSync(join(dist, `${module}.${extension}`), text);
  };
  for (const name of LAYERS) reexport(name, [name]);
  reexport("index", LAYERS);
  const command = `#!/usr/bin/env node\nimport "./node_modules/@dallr/cli/bin/dallr.js";\n`;
  writeFileSync(join(dist, "dallr.js"), command, { mode: 0o755 });
}
