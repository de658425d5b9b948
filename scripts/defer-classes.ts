/** For Node's build: turns the modules of the list classes and their element types into text that is compiled when needed. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import type { Plugin } from "rollup";
import { parseAst } from "rollup/parseAst";

/** The module of every distinct line of that text. Most methods read the same in all 24 classes, so it is short. */
const LINES = "\0lines";

/** `BitSet` imports the module of flags, so that one stays as it is. */
const DEFERRED_ELEMENTS = /elements\/(?!boolean)\w+\.js$/;

const STATIC = /^static (?:async |(get) )?(\w+)\((.*?)\)/;

type Statement = ReturnType<typeof parseAst>["body"][number];

class Module {
  private readonly code: string;
  private readonly statements: Statement[];

  constructor(
    path: string,
    private readonly file: string,
    private readonly numberOf: (line: string) => number,
  ) {
    this.code = transformSync(readFileSync(path, "utf8"), { minifyWhitespace: true }).code;
    this.statements = parseAst(this.code).body;
  }

  /** It exports a function that gives what it did export. */
  asElements(): string {
    const members = this.all("ExportNamedDeclaration").flatMap(({ specifiers }) =>
      specifiers.map(({ exported, local }) => `${this.textOf(exported)}: ${this.textOf(local)}`),
    );
    const lines = [...this.ownCode().map(this.textOf), `return { ${members} };`];
    return `${this.header("../..")} export default /* @__PURE__ */ defer(${this.description(lines, "")});`;
  }

  asClass(): string {
    const helpers = this.ownCode();
    const list = helpers.pop();
    if (list?.type !== "ClassDeclaration") throw new Error(`${this.file} does not end in a list class`);
    const { name } = list.id;
    const members = list.body.body.map(this.textOf);
    const lines = [
      ...helpers.map(this.textOf),
      `return class extends ${this.textOf(list.superClass)} {`,
      ...members.map((member) => member.replace(STATIC, (head) => head.replace("...", ""))),
      "};",
    ];
    return `${this.header("..")}
      class ${name} extends Object {
        constructor(first, second) { super(first, second); }
        ${members.flatMap(forwarderOf).join("")}
      }
      const Deferred = /* @__PURE__ */ deferClass(${name}, /* @__PURE__ */ defer(${this.description(lines, name)}));
      export { Deferred as ${name} };`;
  }

  /** Rollup's nodes have their place in the code, which their types leave out. */
  private readonly textOf = (node: unknown): string => {
    const { start, end } = node as { start: number; end: number };
    return this.code.slice(start, end);
  };

  private all<Type extends Statement["type"]>(type: Type): Extract<Statement, { type: Type }>[] {
    return this.statements.filter(
      (statement): statement is Extract<Statement, { type: Type }> => statement.type === type,
    );
  }

  private ownCode(): Statement[] {
    return this.statements.filter(({ type }) => type !== "ImportDeclaration" && type !== "ExportNamedDeclaration");
  }

  private header(root: string): string {
    const imports = this.all("ImportDeclaration").map((statement) =>
      isDeferred(statement) ? `import elements from ${statement.source.raw};` : this.textOf(statement),
    );
    return `${imports.join("")} import { defer, deferClass } from "${root}/core/deferred.js"; import LINES from ${JSON.stringify(LINES)};`;
  }

  private description(lines: string[], ownName: string): string {
    const scope = this.all("ImportDeclaration").flatMap((statement) =>
      isDeferred(statement) ? ["...elements()"] : statement.specifiers.map(({ local }) => local.name),
    );
    const numbers = ['"use strict";', ...lines, `//# sourceURL=typed-lists/${this.file}`].map(this.numberOf);
    return `() => ({ scope: { ${[...scope, ownName]} }, source: [${numbers}].map((line) => LINES[line]).join("\\n") })`;
  }
}

const isDeferred = ({ source }: { source: { value?: unknown } }): boolean =>
  DEFERRED_ELEMENTS.test(String(source.value));

/**
 * The exported class has its static members as its own. A rest parameter is passed on as an array, so that the arguments
 * are on the stack only once.
 */
function forwarderOf(member: string): string[] {
  const [, getter, name, parameters] = STATIC.exec(member) ?? [];
  if (name === undefined) return [];
  const use = getter ? `super.${name}` : `super.${name}(${parameters.replace("...", "")})`;
  return [`static ${getter ?? ""} ${name}(${parameters}) { return ${use}; }`];
}

export function deferClasses(generated: string): Plugin {
  const numbers = new Map<string, number>();
  const numberOf = (line: string): number => numbers.get(line) ?? numbers.set(line, numbers.size).size - 1;
  const modules = new Map<string, string>();
  for (const entry of readdirSync(generated, { recursive: true, encoding: "utf8" })) {
    const [path, file] = [join(generated, entry), entry.replaceAll("\\", "/")];
    if (file.endsWith("-list.js")) modules.set(path, new Module(path, file, numberOf).asClass());
    else if (DEFERRED_ELEMENTS.test(file)) modules.set(path, new Module(path, file, numberOf).asElements());
  }
  modules.set(LINES, `export default ${JSON.stringify([...numbers.keys()])};`);
  return { name: "defer-classes", resolveId: (id) => (id === LINES ? id : null), load: (id) => modules.get(id) };
}
