/** The same short tour for every runtime. It uses only what they all have. */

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
  parsed: [true, 2 ** 40, -2, 260_000],
  codecs: ["6772c3bcc39f65", "Z3LDvMOfZQ==", true, "SyntaxError"],
  columns: [true, 500],
  bitSet: [250, 2 ** 39],
};

/** `sumInWorker` transfers an array to a worker and resolves to its answer. `build` is a folder. */
export async function smoke(origin, sumInWorker, build = "dist") {
  const entries = ["index", "bitset", "bytes", "columns", "keyed"].map((name) => import(`../../${build}/${name}.js`));
  const [lists, { BitSet }, { ByteReader }, { gather, sortedIndexes, where }, { KeyCollection }] =
    await Promise.all(entries);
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

  const message = new lists.Uint8GapList(bytes);
  message.addText("--boundary--");
  message.addVarint(2 ** 40);
  message.addNumber("int24", -2);
  const reader = new ByteReader(message);
  const isBodyRead = new TextDecoder().decode(reader.readUntil("--boundary--")) === BODY;
  const decodings = [lists.Uint8BigList.fromHex(bytes.toHex()), lists.Uint8BigList.fromBase64(bytes.toBase64())];
  const isLow = where(numbers, "<", 499.5);
  const members = new BitSet([2 ** 39], { sparse: true }).addRange(250, 1000);

  const results = {
    parsed: [isBodyRead, reader.readVarint(), reader.readNumber("int24"), message.indexOfSequence("--boundary")],
    codecs: [
      bytes.slice(0, 7).toHex(),
      bytes.slice(0, 7).toBase64(),
      decodings.every((decoded) => decoded.equals(bytes)),
      await Promise.resolve("Z3L*")
        .then(lists.Uint8GapList.fromBase64)
        .catch((error) => error.name),
    ],
    columns: [gather(shuffled, sortedIndexes(shuffled)).equals(numbers), isLow.count(true)],
    bitSet: [members.intersectionSize(BitSet.fromFlags(isLow)), members.next(2000)],
    classes: Object.entries(lists).filter(
      ([name, List]) => /(Gap|Big)List$/.test(name) && List.deserialize(List.EMPTY.serialize()).isEmpty(),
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
