/** An array class that Node prints under the name "KeyCollection", with its usual handling of depth and cycles. */
const Printed = Object.defineProperty(class extends Array<unknown> {}, "name", { value: "KeyCollection" });

/** The array last printed for each collection. Node detects a cycle only if it gets the same array every time. */
const lastPrinted = new WeakMap<object, WeakRef<unknown[]>>();

/** Returns the array that Node should print in place of `collection`. */
export function printable(collection: object, elements: readonly unknown[]): unknown[] {
  const printed = lastPrinted.get(collection)?.deref() ?? new Printed();
  lastPrinted.set(collection, new WeakRef(printed));
  printed.length = 0;
  for (const element of elements) printed.push(element);
  return printed;
}
