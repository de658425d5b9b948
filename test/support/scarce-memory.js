import { withReplaced } from "./replace.js";

/** Runs `action` with room for only `allowed` more storage arrays. Returns whether it ran out. */
export async function runsOutOfMemory({ storage }, allowed, action) {
  const failure = new RangeError("Array buffer allocation failed");
  const scarce = new Proxy(globalThis[storage], {
    construct(Storage, args) {
      if (typeof args[0] === "number" && allowed-- <= 0) throw failure;
      return new Storage(...args);
    },
  });
  try {
    await withReplaced(globalThis, storage, scarce, action);
    return false;
  } catch (error) {
    if (error !== failure) throw error;
    return true;
  }
}
