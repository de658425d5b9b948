import { appendFileSync, closeSync, createReadStream, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { open } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { SmartBuffer } from "smart-buffer";
import { Uint8BigList, Uint8GapList } from "typed-lists";
import { checksum, randomArray, randomInt32s } from "../inputs.js";

/** What a read stream asks for by default, so both sides make the same reads. */
const READ_SIZE = 65536;

function temporaryFile(size) {
  const folder = mkdtempSync(join(tmpdir(), "typed-lists-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const block = randomInt32s(2 ** 20);
  for (let written = 0; written < size; written += block.byteLength) appendFileSync(join(folder, "data"), block);
  return join(folder, "data");
}

const READERS = {
  readSync(path) {
    const bytes = new Uint8BigList();
    const file = openSync(path);
    for (let used = -1; used !== 0; bytes.releaseAddBuffer(used))
      used = readSync(file, bytes.prepareAddBuffer(READ_SIZE));
    closeSync(file);
    return bytes;
  },
  async "FileHandle.read"(path) {
    const bytes = new Uint8BigList();
    const file = await open(path);
    for (let bytesRead = -1; bytesRead !== 0; bytes.releaseAddBuffer(bytesRead)) {
      ({ bytesRead } = await file.read(bytes.prepareAddBuffer(READ_SIZE)));
    }
    await file.close();
    return bytes;
  },
};

const BOUNDARY = Buffer.from("\r\n--=_part-4f1c9a7be2d0");

const searchRow = (name, List, search, sought) => ({
  name,
  peer: "Buffer.indexOf",
  contenders(length) {
    const buffer = Buffer.from(randomArray(Uint8Array, length, (random) => random() * 200));
    const list = new List(buffer);
    return [{ run: () => list[search](sought) }, { run: () => buffer.indexOf(sought) }];
  },
});

export const byteRows = [
  searchRow("gap indexOf that misses, Uint8", Uint8GapList, "indexOf", 201),
  searchRow("big indexOf that misses, Uint8", Uint8BigList, "indexOf", 201),
  searchRow("gap indexOfSequence that misses", Uint8GapList, "indexOfSequence", BOUNDARY),
  searchRow("big indexOfSequence that misses", Uint8BigList, "indexOfSequence", BOUNDARY),
  {
    name: "gap appending 16-byte chunks",
    peer: "smart-buffer",
    contenders(count) {
      const chunk = Buffer.from("sixteen bytes ok");
      const ours = () => {
        const bytes = new Uint8GapList();
        for (let step = 0; step < count; step++) bytes.addAll(chunk);
        return bytes;
      };
      const theirs = () => {
        const bytes = new SmartBuffer();
        for (let step = 0; step < count; step++) bytes.writeBuffer(chunk);
        return bytes;
      };
      return [
        { run: ours, result: (bytes) => checksum(bytes.chunks()) },
        { run: theirs, result: (bytes) => checksum([bytes.toBuffer()]) },
      ];
    },
  },
  ...Object.entries(READERS).map(([how, read]) => ({
    name: `big reading a file with ${how}`,
    peer: "createReadStream, Buffer.concat",
    sizes: [2 ** 28],
    contenders(size) {
      const path = temporaryFile(size);
      const theirs = async () => {
        const chunks = [];
        for await (const chunk of createReadStream(path)) chunks.push(chunk);
        return Buffer.concat(chunks);
      };
      return [
        { run: async () => read(path), result: (bytes) => checksum(bytes.chunks()) },
        { run: theirs, result: (bytes) => checksum([bytes]) },
      ];
    },
  })),
];
