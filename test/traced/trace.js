import { inspect } from "node:util";

const show = (value) =>
  typeof value === "function" ? String(value) : inspect(value, { breakLength: Infinity, compact: true });

/** A readable record of calls, to compare with a reference file. Errors are recorded too, and stop nothing. */
export class Trace {
  lines = [];

  heading(title) {
    this.lines.push(...(this.lines.length > 0 ? [""] : []), `## ${title}`);
  }

  /** Records one call, and after it the contents of `lists`. */
  call(name, action, args, lists = []) {
    const call = `${name}(${args.map(show).join(", ")})`;
    let outcome;
    try {
      const result = action(...args);
      outcome = result === undefined ? "" : ` -> ${lists.includes(result) ? "itself" : show(result)}`;
    } catch (error) {
      outcome = `\n    ${error.name}: ${error.message}`;
    }
    this.lines.push(call + outcome, ...lists.map((list) => `    now [${list.join(" ")}]`));
  }

  /** A stand-in for `list` whose every method call is recorded. */
  wrap(list) {
    this.lines.push(`on ${show(list)}`);
    return new Proxy(list, {
      get:
        (_, name) =>
        (...args) =>
          this.call(name, list[name].bind(list), args, [list]),
    });
  }

  toString() {
    return `${this.lines.join("\n")}\n`;
  }
}
