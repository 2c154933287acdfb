// Installs the packages as their users do, with npm, in empty folders outside the checkout.
import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { LAYERS, packageFolder, pnpm, readManifest, ROOT, run } from "../workspace.js";
import { compile, scratchFolder, scratchRepository } from "./scratch.js";

const tarballs = scratchFolder();
const tarball = (name) => join(tarballs, `dallr-${name}-${readManifest(packageFolder(name)).version}.tgz`);
const tool = (name, ...args) => run(join(ROOT, "node_modules/.bin", name), args);

before(() => pnpm(["--filter", "./packages/*", "pack", "--pack-destination", tarballs]));

function install(...sources) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...sources], { cwd });
  return cwd;
}

function runExample(cwd, example) {
  copyFileSync(join(ROOT, "examples", example), join(cwd, example));
  run(process.execPath, [example], { cwd });
}

function checkCommand(cwd) {
  const dallr = (line) => run("npx", ["--no", "--", "dallr", ...line.split(" ")], { cwd });
  const original = readFileSync(process.execPath).subarray(0, 2 ** 20);
  writeFileSync(join(cwd, "original"), original);
  dallr("encode original -o encoded --rate 0.25");
  dallr("corrupt encoded -o damaged --fraction 0.52");
  dallr("decode damaged -o recovered");
  assert.ok(readFileSync(join(cwd, "recovered")).equals(original));
  assert.equal(dallr("--version").trim(), readManifest(packageFolder("cli")).version);
}

/** Compiles and runs a program that imports each package from `moduleOf(name)`. */
function checkTypes(cwd, moduleOf) {
  const program = `
    ${LAYERS.map((name, i) => `export * as package${i} from "${moduleOf(name)}";`).join("\n")}
    import { reedSolomon } from "${moduleOf("base-codes")}";
    import { galoisField, type Field } from "${moduleOf("galois-fields")}";
    const field: Field = galoisField(17);
    const message: number[] = reedSolomon({ field, points: [1, 2, 3], dimension: 1 }).decode([5, 0, 5]).message;
    // @ts-expect-error An order is a number, which shows that the types were found.
    export const wrong = () => galoisField("17");
    console.log(message.join());`;
  writeFileSync(join(cwd, "program.ts"), program);
  compile(cwd, ["program.ts"], { node: false });
  assert.equal(run(process.execPath, ["program.js"], { cwd }), "5\n");
}

for (const name of LAYERS) {
  test(`the tarball of ${name} is complete, and passes publint and are-the-types-wrong`, () => {
    const files = run("tar", ["-tzf", tarball(name)]).split("\n");
    for (const file of ["LICENSE", "README.md"]) assert.ok(files.includes(`package/${file}`), `no ${file}`);
    const { sideEffects, keywords } = readManifest(packageFolder(name));
    assert.ok(sideEffects === false && keywords.length > 0);
    tool("publint", "run", tarball(name), "--strict");
    tool("attw", tarball(name), "--profile", "esm-only", "--no-definitely-typed");
  });
}

test("galois-fields works with nothing else", () => {
  const cwd = install(tarball("galois-fields"));
  assert.deepEqual(readdirSync(join(cwd, "node_modules")).sort(), [".package-lock.json", "@dallr"]);
  runExample(cwd, "finite-fields.js");
});

test("base-codes works with only the siblings that it declares", () => {
  const { dependencies } = readManifest(packageFolder("base-codes"));
  const siblings = LAYERS.filter((name) => `@dallr/${name}` in dependencies);
  runExample(install(...["base-codes", ...siblings].map(tarball)), "list-decoding.js");
});

test("the tarballs give the command and the typed library", () => {
  const cwd = install(...LAYERS.map(tarball));
  checkCommand(cwd);
  checkTypes(cwd, (name) => `@dallr/${name}`);
});

test("an install from git gives the command and the typed library", () => {
  const cwd = install(`git+${pathToFileURL(scratchRepository())}`);
  checkCommand(cwd);
  checkTypes(cwd, (name) => `dallr/${name}`);
  // This fails too if two packages export different things under one name.
  checkTypes(cwd, () => "dallr");
});
