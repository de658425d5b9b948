/** Real programs, built for production by each bundler and then run. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { transformAsync } from "@babel/core";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { describe, inject, test } from "vitest";
import webpack from "webpack";
import { ROOT } from "../support/tools.js";
import { TYPES, VARIANTS } from "../support/variants.js";
import { runProgram, TOURED, tourWith } from "./project.js";

const { project } = inject("packed");
const program = join(project, "program.js");

async function withEsbuild(options) {
  const settings = { entryPoints: [program], bundle: true, minify: true, format: "esm", write: false };
  return (await esbuild.build({ ...settings, ...options })).outputFiles[0].text;
}

const BUNDLERS = {
  esbuild: withEsbuild,
  "esbuild for Node": () => withEsbuild({ platform: "node" }),
  async Vite() {
    const build = { write: false, modulePreload: false, rolldownOptions: { input: program } };
    return (await vite.build({ root: project, configFile: false, logLevel: "error", build })).output[0].code;
  },
  async webpack() {
    const output = { path: project, filename: "webpack.js" };
    const stats = await promisify(webpack)({ mode: "production", context: project, entry: program, output });
    assert.ok(!stats.hasErrors(), String(stats));
    return readFileSync(join(project, output.filename), "utf8");
  },
};

async function bundleAndRun(bundler, code) {
  writeFileSync(program, code);
  const text = await bundler();
  return { text, output: runProgram(project, "bundle.js", text) };
}

const classesIn = (text) => VARIANTS.map(({ name }) => name).filter((name) => text.includes(name));

describe.each(Object.entries(BUNDLERS))("%s", (_, bundler) => {
  // A minifier inlines what has one caller, so some of its faults show only when a class is alone.
  test.each([
    ["Int32GapList", "typed-lists", [3, 1, 2]],
    ["Uint8BigList", "typed-lists", [3, 1, 2]],
    ["Float64BigList", "typed-lists/float64", [3.5, -1, 2]],
    ["CharGapList", "typed-lists/char", ["c", "a", "b"]],
    ["BooleanGapList", "typed-lists", [true, false, true]],
  ])("a program with only %s works, and holds no other class", async (name, entry, values) => {
    const { text, output } = await bundleAndRun(
      bundler,
      `import { ${name} as List } from "${entry}";
      const values = ${JSON.stringify(values)};
      const long = List.from({ length: 9000 }, (_, index) => values[index % 3]);
      long.insert(5, long.removeAt(5));
      const again = List.deserialize(long.sort().serialize());
      console.log(List.of(...values).sort().join(), again.count(again.min()), again.lastIndexOf(again.at(0)));`,
    );
    assert.equal(output, `${values.toSorted().join()} 3000 2999`);
    assert.deepEqual(classesIn(text), [name]);
    assert.doesNotMatch(text, /KeyCollection|ByteReader|BitSet|sortedIndexes/);
  });

  test("a program with every entry point works", async () => {
    const files = ["", "/bytes", "/bitset", "/columns", "/keyed", ...TYPES.map(({ name }) => `/${name.toLowerCase()}`)];
    const { output } = await bundleAndRun(
      bundler,
      `${files.map((file, number) => `import * as entry${number} from "typed-lists${file}";`).join("\n")}
      const entries = { ${files.map((file, number) => `"typed-lists${file}": entry${number}`)} };
      const load = (name) => entries[name];
      ${tourWith("load")}
      const classes = Object.values(entries).slice(5).flatMap(Object.entries);
      console.log(tour, classes.filter(([name, List]) => List === entry0[name] && new List().isEmpty()).length);`,
    );
    assert.equal(output, `${TOURED} 24`);
  });
});

/** The rows of the manual's table of bundle sizes. Each program prints 2. */
const SIZED_PROGRAMS = {
  "`Int32GapList`": 'import { Int32GapList } from "typed-lists"; console.log(Int32GapList.of(1, 2).length);',
  "`Int32BigList`": 'import { Int32BigList } from "typed-lists"; console.log(Int32BigList.of(1, 2).length);',
  "`Int32GapList` and `where`": `import { Int32GapList } from "typed-lists";
    import { where } from "typed-lists/columns";
    console.log(where(Int32GapList.of(1, 2, 3), "<", 3).count(true));`,
  "`BitSet`": 'import { BitSet } from "typed-lists/bitset"; console.log(new BitSet([1, 2]).size);',
  "`Uint8GapList` and `ByteReader`": `import { Uint8GapList } from "typed-lists";
    import { ByteReader } from "typed-lists/bytes";
    console.log(new ByteReader(Uint8GapList.of(2)).readVarint());`,
  "`KeyCollection`": `import { KeyCollection } from "typed-lists/keyed";
    console.log(KeyCollection.builder().build([1, 2]).size);`,
};

test("bundle sizes are within a tenth of those in the manual", async () => {
  const bundlerNames = ["esbuild", "Vite", "webpack"];
  const measured = [];
  for (const [imports, code] of Object.entries(SIZED_PROGRAMS)) {
    const sizes = [];
    for (const name of bundlerNames) {
      const { text, output } = await bundleAndRun(BUNDLERS[name], code);
      assert.equal(output, "2");
      sizes.push(gzipSync(text).length / 1024);
    }
    measured.push({ imports, sizes });
  }
  const table = [
    ["The program imports", ...bundlerNames],
    ["---", ...bundlerNames.map(() => "---")],
    ...measured.map(({ imports, sizes }) => [imports, ...sizes.map((size) => `${size.toFixed(0)} KiB`)]),
  ];
  console.log(table.map((cells) => `| ${cells.join(" | ")} |`).join("\n"));

  const lines = readFileSync(join(ROOT, "docs/performance.md"), "utf8").split("\n");
  for (const { imports, sizes } of measured) {
    const stated = lines.find((line) => line.startsWith(`| ${imports} |`))?.match(/\d+(?= KiB)/g) ?? [];
    const isClose = sizes.every((size, column) => Math.abs(size / stated[column] - 1) <= 0.1);
    assert.ok(isClose, `docs/performance.md gives ${stated} KiB for ${imports}`);
  }
});

test("a type's entry point brings no other type, even to a bundler that drops nothing", async () => {
  const { text } = await bundleAndRun(
    () => withEsbuild({ treeShaking: false, ignoreAnnotations: true }),
    'import { Int32GapList } from "typed-lists/int32"; Int32GapList.of(1);',
  );
  assert.deepEqual(classesIn(text), ["Int32GapList", "Int32BigList"]);
});

test("a bundle gives the same results with and without what only Node has", async () => {
  for (const opening of ["", "delete globalThis.Buffer; process.getBuiltinModule = undefined;"]) {
    const { output } = await bundleAndRun(
      withEsbuild,
      `import { Uint8BigList as List } from "typed-lists";
      const source = process.getBuiltinModule("node:stream").Readable.from([Buffer.from("!")]);
      ${opening}
      const list = new List();
      list.addText("é".repeat(300) + "--end--");
      await list.readFrom(source);
      const again = List.deserialize(List.fromBase64(List.fromHex(list.toHex()).toBase64()).serialize());
      console.log(again.indexOfSequence("--end"), again.indexOf(33), again.lastIndexOf(195), again.decodeText(596));`,
    );
    assert.equal(output, "600 607 598 éé--end--!");
  }
});

test("a bundle that both imports and requires it has one copy of each class", async () => {
  const code = `import { isList } from "typed-lists"; ${tourWith("require")} console.log(tour, isList(list));`;
  assert.equal((await bundleAndRun(withEsbuild, code)).output, `${TOURED} true`);
});

test.each([true, false])("it works with class fields compiled by Babel (loose: %s)", async (loose) => {
  const checks = `const longs = BigInt64Array.of(1n);
    (await import("typed-lists")).BigInt64GapList.wrap(longs).set(0, 7n);
    const numbers = (await import("typed-lists")).Int32GapList.of(3, 1, 2);
    console.log(tour, longs[0], numbers.sort().unmodifiableList().join());`;
  writeFileSync(program, tourWith("await import") + checks);
  const plugins = [["@babel/plugin-transform-class-properties", { loose }]];
  const { code } = await transformAsync(await withEsbuild({ minify: false }), {
    plugins,
    configFile: false,
    compact: false,
  });
  assert.equal(runProgram(project, "babel.js", code), `${TOURED} 7n 1,2,3`);
});
