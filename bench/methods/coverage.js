import { ROWS, UNTIMED } from "./rows.js";

/** The public members of the list classes that have neither a row nor a stated reason. */
export function membersWithoutRow(library) {
  const names = new Set();
  for (const [, List] of Object.entries(library).filter(([name]) => /(Gap|Big)List$/.test(name))) {
    for (const key of Object.getOwnPropertyNames(List))
      if (!["name", "length", "prototype"].includes(key)) names.add(key);
    for (let level = List.prototype; level !== Object.prototype; level = Object.getPrototypeOf(level)) {
      for (const key of Reflect.ownKeys(level)) names.add(key.description ?? key);
    }
  }
  const isCovered = (name) => Object.hasOwn(UNTIMED, name) || ROWS.some(({ method }) => method === name);
  return [...names].filter((name) => !/^(_|nodejs\.)/.test(name) && !isCovered(name));
}
