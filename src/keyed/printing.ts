/** An array that Node prints under the collection's name, and with its own care for depth and cycles. */
const Printed = Object.defineProperty(class extends Array<unknown> {}, "name", { value: "KeyCollection" });

/** Node sees a cycle only if it is given the same array each time that it meets a collection. */
const lastPrinted = new WeakMap<object, WeakRef<unknown[]>>();

export function printable(collection: object, elements: readonly unknown[]): unknown[] {
  const printed = lastPrinted.get(collection)?.deref() ?? new Printed();
  lastPrinted.set(collection, new WeakRef(printed));
  printed.length = 0;
  for (const element of elements) printed.push(element);
  return printed;
}
