/** The same short tour for every runtime. It uses only what they all have. */
import * as lists from "../../dist/index.js";
import { KeyCollection } from "../../dist/keyed/index.js";

export const BODY = "grüße 😀\n".repeat(20_000);

export const EXPECTED = {
  classes: 24,
  fetched: true,
  restored: true,
  scans: [99_999, 4_999_950_000, 77_777, 20_000],
  sorted: true,
  beyond2To32: 7,
  worker: { sum: 6, bytesLeftBehind: 0 },
  keyed: [2, 3],
};

/** `sumInWorker` transfers an array to a worker and resolves to its answer. */
export async function smoke(origin, sumInWorker) {
  let simdModules = 0;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, args) {
      const instance = new Instance(...args);
      simdModules++;
      return instance;
    },
  });

  const bytes = new lists.Uint8BigList();
  await bytes.readFrom((await fetch(`${origin}/body`)).body);
  const restored = await lists.Uint8GapList.deserializeFrom(new Blob([...bytes.serializeChunks()]).stream());
  const numbers = lists.Int32GapList.from({ length: 100_000 }, (_, index) => index);
  const isNewline = lists.BooleanGapList.from(bytes, (byte) => byte === 10);
  const shuffled = numbers.copy();
  shuffled.shuffle();
  const huge = new lists.Int8BigList(lists.repeat(0, 2 ** 32 + 5));
  huge.insert(2 ** 32 + 1, 7);
  const column = lists.Float64BigList.of(1, 2, 3).toTypedArray();
  const collection = KeyCollection.builder()
    .key("value", (value) => value, { sorted: true })
    .build([3, 1, 2]);

  const results = {
    classes: Object.entries(lists).filter(
      ([name, List]) => name.endsWith("List") && List.deserialize(List.EMPTY.serialize()).isEmpty(),
    ).length,
    fetched: (await new Response(bytes.toStream()).text()) === BODY && bytes.decodeText() === BODY,
    restored: restored.equals(bytes),
    scans: [numbers.max(), numbers.sum(), numbers.indexOf(77_777), isNewline.count(true)],
    sorted: shuffled.sort().equals(numbers),
    beyond2To32: huge.at(-5),
    worker: { sum: await sumInWorker(column), bytesLeftBehind: column.byteLength },
    keyed: [...collection.rangeByKey("value", 2)],
  };
  return { results, usedSimd: simdModules > 0 };
}
