/** Runs `action` with a property replaced, and puts it back. */
export async function withReplaced(target, name, replacement, action) {
  const original = Object.getOwnPropertyDescriptor(target, name);
  Object.defineProperty(target, name, { value: replacement, configurable: true, writable: true });
  try {
    return await action();
  } finally {
    if (original) Object.defineProperty(target, name, original);
    else delete target[name];
  }
}
