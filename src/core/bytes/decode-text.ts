import { refusal } from "../checks.js";
import { Batch } from "../store/batch.js";
import type { Store } from "../store/store.js";
import type { Bytes } from "./numbers.js";

export function decodeRange(where: string, store: Store, index: number, count: number, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  } catch (cause) {
    throw new RangeError(refusal(where, "encoding", "one that TextDecoder knows", encoding), { cause });
  }
  const batch = Batch.open(store, "");
  const bytes = batch.workspace(count).subarray(0, count) as Bytes;
  store.copyOut(index, count, bytes, 0);
  try {
    // Some Node versions read windows-1252 as Latin-1, except when streaming.
    return decoder.decode(bytes, { stream: decoder.encoding === "windows-1252" });
  } catch (cause) {
    if ((cause as Error).name !== "TypeError") throw cause;
    throw new TypeError(`${where}: the range from ${index} to ${index + count} is not valid ${decoder.encoding}`, {
      cause,
    });
  } finally {
    batch.close();
  }
}
