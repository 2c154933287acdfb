// Compiles assembly/ and writes the module as a string constant, so that importing the package reads no file.
import asc from "assemblyscript/asc";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
let binary;

const { error, stderr } = await asc.main(
  [
    "assembly/index.ts",
    ...["--baseDir", root, "--outFile", "kernels.wasm", "--runtime", "stub", "--enable", "simd"],
    ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--noAssert", "--importMemory", "--noExportMemory"],
  ],
  {
    // TypeScript's tools reject decorators on functions, so the source has them as comments.
    readFile(name, directory) {
      const path = resolve(directory, name);
      return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
    },
    writeFile(_name, contents) {
      binary = contents;
    },
  },
);
if (error) throw new Error(stderr.toString(), { cause: error });

mkdirSync(resolve(root, "src/generated"), { recursive: true });
writeFileSync(
  resolve(root, "src/generated/kernels.ts"),
  `// Generated from assembly/ by scripts/embed-kernels.js.
export const KERNELS_BASE64: string = "${Buffer.from(binary).toString("base64")}";
`,
);
