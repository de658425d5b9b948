import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "vitest";
import { operationsOf } from "./contract/operations.js";
import { temporaryPath } from "./support/scratch.js";
import { ROOT, run } from "./support/tools.js";
import { VARIANTS } from "./support/variants.js";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)].map(([, language, code]) => ({ page, language, code })),
);

test("every code block type-checks, runs, and prints what its comments say", () => {
  assert.deepEqual(new Set(blocks.map(({ language }) => language)), new Set(["ts", "sh", "text"]));
  const programs = blocks.filter(({ language }) => language === "ts");
  const project = temporaryPath("project");
  mkdirSync(join(project, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(project, "node_modules", "typed-lists"), "junction");
  for (const name of ["@types", "@vue", "apache-arrow", "udsv"])
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
  const compilerOptions = { strict: true, target: "ES2022", module: "NodeNext", types: ["node"], skipLibCheck: true };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (const [number, { code }] of programs.entries()) writeFileSync(join(project, `${number}.mts`), code);
  run(process.execPath, [join(ROOT, "node_modules", "typescript", "bin", "tsc")], project);
  for (const [number, { page, code }] of programs.entries()) {
    const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join("");
    assert.equal(run(process.execPath, [`${number}.mjs`], project), promised, page);
  }
});

test("every script and link that the docs name exists", () => {
  const { scripts } = JSON.parse(read("package.json"));
  for (const page of pages) {
    for (const [, script] of read(page).matchAll(/npm run ([\w:]+)/g))
      assert.ok(script in scripts, `${page}: ${script}`);
    for (const [, target] of read(page).matchAll(/\]\((?!https?:)([^)#]+)/g))
      assert.ok(existsSync(join(ROOT, dirname(page), target)), `${page}: ${target}`);
  }
});

test("the API page names every public member", () => {
  const page = read("docs/api.md");
  for (const { name } of VARIANTS.flatMap(operationsOf)) assert.match(page, new RegExp(`[\`[ ]${name}\\b`));
});
