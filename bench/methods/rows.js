/**
 * Every public method beside the idiom that it replaces. A row is `[method, ours, idiom, options?]`, as statements
 * that leave their answer in `r`. They run again and again, with `k` counting, so each leaves its list fit for the next.
 * The variables are those of inputs.js. `on` names the element type of a row that needs one; `only`, the kind.
 */

const READING = [
  ["length", "r ^= list.length", "r ^= array.length"],
  ["isEmpty", "r = list.isEmpty()", "r = array.length === 0"],
  ["get", "if (list.get(k % n) > mid) r++", "if (raw[k % n] > mid) r++"],
  ["getQuick", "if (list.getQuick(k % n) > mid) r++", "if (raw[k % n] > mid) r++"],
  ["at", "if (list.at(-1 - (k % n)) > mid) r++", "if (array.at(-1 - (k % n)) > mid) r++"],
  ["getSingle", "r = single.getSingle()", "if (one.length !== 1) throw 0; r = one[0]"],
  ["Symbol.iterator", "for (const x of list) if (x < low) r++", "for (const x of raw) if (x < low) r++"],
  ["values", "for (const x of list.values()) if (x < low) r++", "for (const x of raw.values()) if (x < low) r++"],
  ["keys", "for (const i of list.keys()) r ^= i", "for (const i of raw.keys()) r ^= i"],
  [
    "entries",
    "for (const [i, x] of list.entries()) if (x < low) r ^= i",
    "for (const [i, x] of raw.entries()) if (x < low) r ^= i",
  ],
  [
    "valuesReversed",
    "for (const x of list.valuesReversed()) if (x < low) r++",
    "for (const x of raw) if (x < low) r++",
  ],
  ...["find", "findLast", "findIndex", "findLastIndex", "some"].map((name) => [
    name,
    `r = list.${name}((x) => x === absent)`,
    `r = raw.${name}((x) => x === absent)`,
  ]),
  ["every", "r = list.every((x) => x !== absent)", "r = raw.every((x) => x !== absent)"],
  [
    "forEach",
    "let c = 0; list.forEach((x) => { if (x < low) c++; }); r = c",
    "let c = 0; raw.forEach((x) => { if (x < low) c++; }); r = c",
  ],
  ["indexOfIf", "r = list.indexOfIf((x) => x === absent, 1)", "r = raw.findIndex((x, i) => i >= 1 && x === absent)"],
  ["lastIndexOfIf", "r = list.lastIndexOfIf((x) => x === absent)", "r = raw.findLastIndex((x) => x === absent)"],
  ["countIf", "r = list.countIf((x) => x < mid)", "r = raw.reduce((c, x) => (x < mid ? c + 1 : c), 0)"],
  ["map", "r = list.map((x) => x + low)", "r = array.map((x) => x + low)"],
  ["flatMap", "r = list.flatMap((x) => [x, x])", "r = array.flatMap((x) => [x, x])"],
  ...["reduce", "reduceRight"].map((name) => [
    name,
    `r = list.${name}((m, x) => (x > m ? x : m))`,
    `r = raw.${name}((m, x) => (x > m ? x : m))`,
  ]),
  ...["indexOf", "lastIndexOf", "includes"].map((name) => [
    name,
    `r = list.${name}(absent)`,
    `r = raw.${name}(absent)`,
  ]),
  ["count", "r = list.count(mid)", "let c = 0; for (let i = 0; i < n; i++) if (raw[i] === mid) c++; r = c"],
  [
    "indexOfSequence",
    "r = list.indexOfSequence(missing)",
    "let i = raw.indexOf(missing[0]); while (i >= 0 && !missing.every((x, j) => raw[i + j] === x)) i = raw.indexOf(missing[0], i + 1); r = i",
  ],
  [
    "binarySearch",
    "r = ordered.binarySearch(raw[k % n])",
    "const x = raw[k % n]; let a = 0; let b = n; while (a < b) { const m = (a + b) >> 1; if (sortedRaw[m] < x) a = m + 1; else b = m; } r = sortedRaw[a] === x ? a : -a - 1",
  ],
  ["includesAll", "r = list.includesAll(lastThree)", "r = lastThree.every((x) => raw.includes(x))"],
  ["includesAny", "r = list.includesAny(absentThree)", "r = absentThree.some((x) => raw.includes(x))"],
  ["getDistinct", "r = list.getDistinct().size", "r = new Set(raw).size"],
  ["min", "r = list.min()", "let m = raw[0]; for (let i = 1; i < n; i++) if (raw[i] < m) m = raw[i]; r = m"],
  ["max", "r = list.max()", "let m = raw[0]; for (let i = 1; i < n; i++) if (raw[i] > m) m = raw[i]; r = m"],
  ["sum", "r = list.sum()", "let t = zero; for (let i = 0; i < n; i++) t += raw[i]; r = t"],
  [
    "countRange",
    "r = list.countRange(mid, 1, half)",
    "let c = 0; for (let i = 1; i <= half; i++) if (raw[i] === mid) c++; r = c",
  ],
  ...Object.entries({ minRange: "<", maxRange: ">" }).map(([name, operator]) => [
    name,
    `r = list.${name}(1, half)`,
    `let m = raw[1]; for (let i = 2; i <= half; i++) if (raw[i] ${operator} m) m = raw[i]; r = m`,
  ]),
  ["sumRange", "r = list.sumRange(1, half)", "let t = zero; for (let i = 1; i <= half; i++) t += raw[i]; r = t"],
  ["equals", "r = list.equals(twin)", "let i = 0; while (i < n && raw[i] === twinRaw[i]) i++; r = i === n"],
  [
    "hashCode",
    "r = list.hashCode() !== 0",
    "let h = 1; for (let i = 0; i < n; i++) h = (Math.imul(h, 31) + Number(raw[i])) | 0; r = h !== 0",
  ],
];

const COPYING = [
  ["constructor", "r = new List(raw)", "r = new Raw(raw)"],
  ["of", "r = List.of(low, mid, low)", "r = Raw.of(low, mid, low)"],
  ["from", "r = List.from(array)", "r = Raw.from(array)"],
  ["from", "r = List.from(raw, (x) => x)", "r = raw.map((x) => x)", { note: "mapped" }],
  ["immutable", "r = List.immutable(array)", "r = Raw.from(array)"],
  ["wrap", "r = List.wrap(raw)", "r = raw.subarray()", { only: "Gap" }],
  ["copy", "r = list.copy()", "r = raw.slice()"],
  ["clone", "r = list.clone()", "r = raw.slice()"],
  ["crop", "r = single.crop()", "r = new Raw(0)"],
  ["immutableList", "r = list.immutableList()", "r = raw.slice()"],
  ["unmodifiableList", "r = list.unmodifiableList()", "r = raw.subarray()"],
  ["slice", "r = list.slice(1, -1)", "r = raw.slice(1, -1)"],
  ["concat", "r = list.concat(twin)", "r = new Raw(2 * n); r.set(raw); r.set(twinRaw, n)"],
  ["with", "r = list.with(3, mid)", "r = raw.with(3, mid)"],
  ["filter", "r = list.filter((x) => x < mid)", "r = raw.filter((x) => x < mid)"],
  ["filterBy", "r = list.filterBy(mask)", "r = raw.filter((_, i) => maskRaw[i])"],
  ["toReversed", "r = list.toReversed()", "r = raw.toReversed()"],
  ["toSorted", "r = list.toSorted()", "r = raw.toSorted()"],
  [
    "toSpliced",
    "r = list.toSpliced(3, 1, low, mid)",
    "r = new Raw(n + 1); r.set(raw, 1); r.set(raw.subarray(0, 3)); r[3] = low; r[4] = mid",
  ],
  ["toArray", "r = list.toArray()", "r = new Array(n); for (let i = 0; i < n; i++) r[i] = raw[i]"],
  ["toTypedArray", "r = list.toTypedArray()", "r = raw.slice()"],
  ["copyTo", "list.copyTo(twinRaw); r = twinRaw", "twinRaw.set(raw); r = twinRaw"],
  ["chunks", "for (const c of list.chunks(1, 12)) r += c.length", "r += raw.subarray(1, 13).length"],
  ["view", "r = list.view()", "r = raw.subarray(0, n)", { only: "Gap" }],
  ["join", "r = list.join(' ')", "r = raw.join(' ')"],
  ["toString", "r = list.toString()", "r = raw.toString()"],
  ["toJSON", "r = list.toJSON().length", "r = Array.from(raw).length"],
  ["fromJSON", "r = List.fromJSON(json)", "r = Raw.from(array)"],
  ["serialize", "r = list.serialize().length > 0", "r = raw.slice(); crc32(r); r = true"],
  [
    "serializeChunks",
    "for (const c of list.serializeChunks()) r = c.length > 0",
    "r = raw.slice(); crc32(r); r = true",
  ],
  ["deserialize", "r = List.deserialize(stored)", "crc32(raw); r = raw.slice()"],
];

const CHANGING = [
  ["set", "list.set(k % n, mid); r = list", "raw[k % n] = mid; r = raw"],
  ["setQuick", "list.setQuick(k % n, mid); r = list", "raw[k % n] = mid; r = raw"],
  ["put", "list.put(k % n, mid); r = list", "array[k % n] = mid; r = array"],
  ["push", "list.push(mid); r = list.pop()", "array.push(mid); r = array.pop()"],
  [
    "push",
    "list.push(low, mid); list.pop(); r = list.pop()",
    "array.push(low, mid); array.pop(); r = array.pop()",
    { note: "two values" },
  ],
  ["shift", "r = list.shift(); list.push(r)", "r = deque.shift(); deque.push(r)"],
  ["pop", "r = list.pop(); list.unshift(r)", "r = deque.pop(); deque.unshift(r)"],
  ["unshift", "list.unshift(mid); r = list.shift()", "deque.unshift(mid); r = deque.shift()"],
  ["insert", "list.insert(half, mid); r = list.pop()", "array.splice(half, 0, mid); r = array.pop()"],
  ["removeAt", "r = list.removeAt(half); list.push(r)", "r = array.splice(half, 1)[0]; array.push(r)"],
  [
    "addAll",
    "list.addAll(lastThree); list.length = n; r = list",
    "array.push(...lastThree); array.length = n; r = array",
  ],
  [
    "insertAll",
    "list.insertAll(half, lastThree); list.length = n; r = list",
    "array.splice(half, 0, ...lastThree); array.length = n; r = array",
  ],
  ["setAll", "list.setAll(half, lastThree); r = list", "raw.set(lastThree, half); r = raw"],
  ["putAll", "list.putAll(0, twinRaw); r = list", "raw.set(twinRaw); r = raw"],
  ["assign", "list.assign(array); r = list", "raw.set(array); r = raw"],
  ["replaceRange", "list.replaceRange(half, 3, lastThree); r = list", "array.splice(half, 3, ...lastThree); r = array"],
  [
    "removeRange",
    "list.removeRange(half, 2); r = list.push(low, mid)",
    "array.splice(half, 2); r = array.push(low, mid)",
  ],
  ["extract", "r = list.extract(half, 2); list.push(low, mid)", "r = array.splice(half, 2); array.push(low, mid)"],
  [
    "retain",
    "list.retain(1, n - 2); r = list.push(low, mid)",
    "array.length = n - 1; array.splice(0, 1); r = array.push(low, mid)",
  ],
  ["splice", "r = list.splice(half, 1, mid)", "r = array.splice(half, 1, mid)"],
  [
    "resize",
    "list.resize(n + 4, mid); list.resize(n); r = list",
    "array.length = n + 4; array.fill(mid, n); array.length = n; r = array",
  ],
  ["clear", "list.clear(); r = list.push(mid)", "array.length = 0; r = array.push(mid)"],
  ["fill", "r = list.fill(mid, 1, -1)", "r = raw.fill(mid, 1, -1)"],
  [
    "addIfAbsent",
    "list.addIfAbsent(absent); r = list.pop()",
    "if (!array.includes(absent)) array.push(absent); r = array.pop()",
  ],
  [
    "removeFirstOccurrence",
    "list.push(absent); r = list.removeFirstOccurrence(absent)",
    "array.push(absent); r = array.splice(array.indexOf(absent), 1).length > 0",
  ],
  [
    "removeLastOccurrence",
    "list.push(absent); r = list.removeLastOccurrence(absent)",
    "array.push(absent); r = array.splice(array.lastIndexOf(absent), 1).length > 0",
  ],
  ["removeIf", "r = list.copy(); r.removeIf((x) => x < mid)", "r = raw.filter((x) => !(x < mid))"],
  ["retainIf", "r = list.copy(); r.retainIf((x) => x < mid)", "r = raw.filter((x) => x < mid)"],
  [
    "extractIf",
    "r = list.copy().extractIf((x) => x < mid)",
    "raw.filter((x) => !(x < mid)); r = raw.filter((x) => x < mid)",
  ],
  [
    "removeAll",
    "r = list.copy(); r.removeAll(lastThree)",
    "const s = new Set(lastThree); r = raw.filter((x) => !s.has(x))",
  ],
  [
    "retainAll",
    "r = list.copy(); r.retainAll(lastThree)",
    "const s = new Set(lastThree); r = raw.filter((x) => s.has(x))",
  ],
  [
    "transform",
    "list.transform((x) => absent - x); r = list",
    "raw.forEach((x, i) => { raw[i] = absent - x; }); r = raw",
  ],
  ["swap", "list.swap(k % n, half); r = list", "const x = raw[k % n]; raw[k % n] = raw[half]; raw[half] = x; r = raw"],
  ["copyWithin", "r = list.copyWithin(1, half)", "r = raw.copyWithin(1, half)"],
  ["move", "list.move(0, half, half); r = list", "r = raw.copyWithin(half, 0, half).fill(zero, 0, half)"],
  ["drag", "list.drag(1, half, 2); r = list", "array.splice(half, 0, ...array.splice(1, 2)); r = array"],
  ["rotate", "list.rotate(3); r = list", "array.unshift(...array.splice(-3)); r = array"],
  ["reverse", "r = list.reverse()", "r = raw.reverse()"],
  ["reverseRange", "list.reverseRange(1, half); r = list", "raw.subarray(1, half + 1).reverse(); r = raw"],
  ["sort", "r = list.copy().sort()", "r = raw.slice().sort()"],
  [
    "sort",
    "r = list.copy().sort((a, b) => (a < b) - (a > b))",
    "r = raw.slice().sort((a, b) => (a < b) - (a > b))",
    { note: "by comparator" },
  ],
  ["sortRange", "r = list.copy(); r.sortRange(1, half)", "r = raw.slice(); r.subarray(1, half + 1).sort()"],
  [
    "shuffle",
    "list.shuffle(); r = list.length",
    "for (let i = n - 1; i > 0; i--) { const j = Math.floor(Math.random() * (i + 1)); const x = raw[i]; raw[i] = raw[j]; raw[j] = x; } r = n",
  ],
  ["ensureCapacity", "r = new List(); r.ensureCapacity(n); r = r.length", "r = new Raw(n).length - n"],
  [
    "trimToSize",
    "list.push(mid); list.pop(); list.trimToSize(); r = list",
    "const roomy = new Raw(2 * n); roomy.set(raw); r = roomy.slice(0, n)",
  ],
  ...["prepareAddBuffer", "releaseAddBuffer"].map((name) => [
    name,
    "list.prepareAddBuffer(64)[0] = mid; list.releaseAddBuffer(1); r = list.pop()",
    "const w = roomyRaw.subarray(n, n + 64).fill(zero); w[0] = mid; r = roomyRaw[n]",
  ]),
  [
    "prepareAddBufferQuick",
    "list.prepareAddBufferQuick(64)[0] = mid; list.releaseAddBuffer(1); r = list.pop()",
    "roomyRaw.subarray(n, n + 64)[0] = mid; r = roomyRaw[n]",
  ],
];

const BYTES = [
  ["readNumber", "r ^= list.readNumber('uint32', k % (n - 4))", "r ^= buffer.readUInt32BE(k % (n - 4))"],
  [
    "readNumber",
    "r = list.readNumber('float64', k % (n - 8), true)",
    "r = buffer.readDoubleLE(k % (n - 8))",
    { note: "float64" },
  ],
  [
    "writeNumber",
    "list.writeNumber('int32', k % (n - 4), k); r = list",
    "buffer.writeInt32BE(k, k % (n - 4)); r = buffer",
  ],
  ["addText", "list.clear(); list.addText(text); r = list.length", "r = buffer.write(text)"],
  [
    "addNumber",
    "list.length = n; for (let i = 0; i < 100; i++) list.addNumber('uint16', i); r = list.length",
    "r = n; for (let i = 0; i < 100; i++) r = output.writeUInt16BE(i, r)",
  ],
  [
    "readNumbers",
    "r = list.readNumbers('uint16', 0, n >> 1)",
    "r = new Uint16Array(n >> 1); const bytes = Buffer.from(r.buffer); buffer.copy(bytes); bytes.swap16()",
  ],
  ["addNumbers", "list.clear(); list.addNumbers('uint8', raw); r = list.length", "output.set(raw); r = raw.length"],
  [
    "addNumbers",
    "list.clear(); list.addNumbers('uint16', new Uint16Array(raw.buffer)); r = list.length",
    "output.set(raw); Buffer.from(output.buffer, output.byteOffset, n).swap16(); r = n",
    { note: "big-endian" },
  ],
  [
    "addVarint",
    "list.length = n; for (let i = 0; i < 100; i++) list.addVarint(i * i * i); r = list.length",
    "r = n; for (let i = 0; i < 100; i++) { let x = i * i * i; for (; x > 127; x >>>= 7) output[r++] = x | 128; output[r++] = x; }",
  ],
  [
    "addSignedVarint",
    "list.length = n; for (let i = 0; i < 100; i++) list.addSignedVarint(-i * i * i); r = list.length",
    "r = n; for (let i = 0; i < 100; i++) { let x = -i * i * i; for (x = (x << 1) ^ (x >> 31); x > 127; x >>>= 7) output[r++] = x | 128; output[r++] = x; }",
  ],
  ["addBytes", "list.length = n; list.addBytes(packet); r = list.length", "r = n + packet.copy(output, n)"],
  ["toHex", "r = list.toHex()", "r = buffer.toString('hex')"],
  ["toBase64", "r = list.toBase64()", "r = buffer.toString('base64')"],
  ["fromHex", "r = List.fromHex(hex)", "r = Buffer.from(hex, 'hex')"],
  ["fromBase64", "r = List.fromBase64(base64)", "r = Buffer.from(base64, 'base64')"],
  ["decodeText", "r = list.decodeText()", "r = buffer.toString()"],
].map(([method, ours, idiom, options]) => [method, ours, idiom, { ...options, on: "Uint8" }]);

const CHARS = [
  ["charCodeAt", "r ^= list.charCodeAt(k % n)", "r ^= text.charCodeAt(k % n)"],
  ["substring", "r = list.substring(1, n - 1)", "r = utf16.decode(raw.subarray(1, n - 1))"],
].map((row) => [...row, { on: "Char" }]);

/** The idiom is a bit set kept by hand, in `words`. */
const eachWord = (statement) => `for (let i = 0; i < words.length; i++) { ${statement} }`;

const FLAGS = [
  ...Object.entries({ and: "&=", or: "|=", xor: "^=", andNot: "&= ~" }).map(([name, operator]) => [
    name,
    `r = list.${name}(twin).get(3)`,
    `${eachWord(`words[i] ${operator} twinWords[i];`)} r = (words[0] & 8) !== 0`,
    { leastSize: 512 },
  ]),
  ["not", "r = list.not().get(3)", `${eachWord("words[i] = ~words[i];")} r = (words[0] & 8) !== 0`, { leastSize: 512 }],
  ["flip", "list.flip(k % n); r = n", "const i = k % n; words[i >> 5] ^= 1 << i; r = n"],
  [
    "rank",
    "r = list.rank(k % n)",
    "const end = k % n; let c = popcount(words[end >> 5] & ~(-1 << end)); for (let i = 0; i < end >> 5; i++) c += popcount(words[i]); r = c",
  ],
  [
    "select",
    "r = list.select(k % (n >> 2))",
    "let rest = k % (n >> 2); let i = 0; for (let c; (c = popcount(words[i])) <= rest; i++) rest -= c; let w = words[i]; while (rest-- > 0) w &= w - 1; r = 32 * i + 31 - Math.clz32(w & -w)",
  ],
  ["indexesOf", "for (const i of list.indexesOf(true)) r ^= i", "for (const i of bitSet) r ^= i"],
  ["toBitmap", "r = list.toBitmap()", "r = bitmap.slice()"],
  ["fromBitmap", "r = List.fromBitmap(bitmap, n).length", "r = bitmap.slice().length * 8"],
].map(([method, ours, idiom, options]) => [method, ours, idiom, { ...options, on: "Boolean" }]);

export const ROWS = [...READING, ...COPYING, ...CHANGING, ...BYTES, ...CHARS, ...FLAGS].map(
  ([method, ours, idiom, options]) => ({
    method,
    ours,
    idiom,
    ...options,
    name: options?.note ? `${method}, ${options.note}` : method,
  }),
);

/** The members without a row, and why. */
export const UNTIMED = {
  takeTypedArray: "it empties the list, and is O(1) or else toTypedArray",
  EMPTY: "a constant",
  capacity: "reads one field",
  blockSize: "reads one field",
  isReadOnly: "reads one field",
  readFrom: "its time is the stream's",
  toStream: "its time is the stream's",
  deserializeFrom: "deserialize, and the stream's time",
};
