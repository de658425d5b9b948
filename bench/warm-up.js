import * as lists from "typed-lists";

function samplerFor(name) {
  if (name.startsWith("Big")) return BigInt;
  if (name.startsWith("Char")) return (index) => String.fromCharCode(97 + (index % 26));
  if (name.startsWith("Boolean")) return (index) => index % 3 === 0;
  return name.startsWith("Float") ? (index) => index / 4 : (index) => index % 100;
}

/** Uses all 24 classes, so that shared code has seen them all, as in a program that uses several. */
export function warmUp() {
  for (const [name, List] of Object.entries(lists).filter(([name]) => /(Gap|Big)List$/.test(name))) {
    const list = new List();
    const sample = samplerFor(name);
    for (let index = 0; index < 20_000; index++) list.push(sample(index));
    for (let step = 0; step < 2000; step++) {
      const index = (step * 7919) % (list.length - 8);
      list.insert(index, list.get(index));
      list.set(index, list.removeAt(index + 1));
      list.replaceRange(index, 1, [list.shift()]);
      list.unshift(list.pop());
      list.addAll(list.slice(index, index + 1));
    }
    for (const value of list) list.at(-1) === value;
    list.forEach(() => {});
    list.indexOf(list.max());
    list.count(list.min());
    list.copy().sort().toTypedArray();
  }
}
