import { StringDecoder } from "node:string_decoder";
import { BufferList } from "bl";
import { PbfReader, PbfWriter } from "pbf";
import protobuf from "protobufjs/minimal.js";
import { SmartBuffer } from "smart-buffer";
import { Uint8BigList, Uint8GapList } from "typed-lists";
import { ByteReader } from "typed-lists/bytes";
import { seededIntegers } from "../../test/support/random.js";
import { checksum, randomArray } from "../inputs.js";

const CHUNK_SIZE = 16_384;

/** As a socket would deliver `count` messages. */
function received(count, makeMessage) {
  const pick = seededIntegers(5);
  const stream = Buffer.concat(Array.from({ length: count }, (_, number) => makeMessage(number, pick)));
  const chunks = [];
  for (let at = 0; at < stream.length; at += CHUNK_SIZE) chunks.push(stream.subarray(at, at + CHUNK_SIZE));
  return chunks;
}

const logLine = (number, pick) =>
  Buffer.from(`${number} GET /${pick(10) ? "items" : "café"}/${"a".repeat(pick(70))} 200\n`);

function frame(number, pick) {
  const bytes = Buffer.alloc(3 + pick(120), number);
  bytes.writeUInt16BE(bytes.length - 2);
  return bytes;
}

const LINE_SPLITTERS = {
  ours(chunks, List) {
    const pending = new List();
    const reader = new ByteReader(pending);
    let characters = 0;
    for (const chunk of chunks) {
      pending.addBytes(chunk);
      for (const line of reader.readLines()) characters += line.length;
      reader.consume();
    }
    return characters;
  },
  /** The quickest way by hand that also takes CRLF. */
  "decode and split"(chunks) {
    const decoder = new StringDecoder();
    let [pending, characters] = ["", 0];
    for (const chunk of chunks) {
      const lines = (pending + decoder.write(chunk)).split("\n");
      pending = lines.pop();
      for (const line of lines) characters += (line.endsWith("\r") ? line.slice(0, -1) : line).length;
    }
    return characters;
  },
  bl(chunks) {
    const pending = new BufferList();
    let characters = 0;
    for (const chunk of chunks) {
      pending.append(chunk);
      for (let end = pending.indexOf(10); end >= 0; end = pending.indexOf(10)) {
        characters += pending.toString("utf8", 0, end).length;
        pending.consume(end + 1);
      }
    }
    return characters;
  },
};

const cutByHand = (viewOf) => (chunks, _, take) => {
  let [pending, check] = [Buffer.alloc(0), 0];
  for (const chunk of chunks) {
    pending = Buffer.concat([pending, chunk]);
    const { buffer, byteOffset, length } = pending;
    let start = 0;
    while (start + 2 <= length) {
      const end = start + 2 + ((pending[start] << 8) | pending[start + 1]);
      if (end > length) break;
      check += take(viewOf(pending, buffer, byteOffset, start + 2, end));
      start = end;
    }
    pending = pending.subarray(start);
  }
  return check;
};

/** Each gives every frame's body to `take`, as a view where it can. */
const FRAME_CUTTERS = {
  ours(chunks, List, take) {
    const pending = new List();
    const reader = new ByteReader(pending);
    let [check, size] = [0, undefined];
    for (const chunk of chunks) {
      pending.addBytes(chunk);
      size ??= reader.readNumber("uint16");
      for (; size !== undefined && size <= reader.remaining; size = reader.readNumber("uint16"))
        check += take(reader.readBytes(size));
      reader.consume();
    }
    return check;
  },
  "Buffer, by hand": cutByHand((bytes, _buffer, _offset, start, end) => bytes.subarray(start, end)),
  /** A plain view is quicker to make than a `Buffer`, but a `Buffer` is quicker to copy. */
  "views, by hand": cutByHand(
    (_bytes, buffer, offset, start, end) => new Uint8Array(buffer, offset + start, end - start),
  ),
  bl(chunks, _, take) {
    const pending = new BufferList();
    let check = 0;
    for (const chunk of chunks) {
      pending.append(chunk);
      while (pending.length >= 2) {
        const end = 2 + pending.readUInt16BE(0);
        if (end > pending.length) break;
        check += take(pending.slice(2, end));
        pending.consume(end);
      }
    }
    return check;
  },
};

const look = (body) => body.length + body[0];
const lookAtCopy = (body) => look(body instanceof Buffer ? Buffer.from(body) : body.slice());

function parsingRow(name, parsers, makeMessage, List, peer, { take = look, ...rest } = {}) {
  return {
    name,
    peer,
    size: 2e5,
    ...rest,
    contenders(count) {
      const chunks = received(count, makeMessage);
      return [parsers.ours, parsers[peer]].map((parse) => ({ run: () => parse(chunks, List, take) }));
    },
  };
}

function encodingRow(name, List, rest) {
  const ours = (count) => {
    const output = new List();
    for (let id = 0; id < count; id++) {
      output.addNumber("int32", id, true);
      output.addNumber("float64", id * 0.37, true);
      output.addText(id % 2 ? "pending" : "dispatched");
    }
    return output;
  };
  const theirs = (count) => {
    const output = new SmartBuffer();
    for (let id = 0; id < count; id++)
      output
        .writeInt32LE(id)
        .writeDoubleLE(id * 0.37)
        .writeString(id % 2 ? "pending" : "dispatched");
    return output;
  };
  return {
    name,
    peer: "smart-buffer",
    size: 1e5,
    ...rest,
    contenders: (count) => [
      { run: () => ours(count), result: (output) => checksum(output.chunks()) },
      { run: () => theirs(count), result: (output) => checksum([output.toBuffer()]) },
    ],
  };
}

const varintRow = {
  name: "write and read varints",
  peer: "protobufjs",
  size: 5e5,
  contenders(count) {
    const values = randomArray(Uint32Array, count, (random) => 2 ** (31 * random()));
    const ours = () => {
      const bytes = new Uint8GapList();
      for (let at = 0; at < count; at++) bytes.addVarint(values[at]);
      const reader = new ByteReader(bytes);
      let check = 0;
      for (let at = 0; at < count; at++) check ^= reader.readVarint();
      return check;
    };
    const theirs = () => {
      const writer = protobuf.Writer.create();
      for (let at = 0; at < count; at++) writer.uint32(values[at]);
      const reader = protobuf.Reader.create(writer.finish());
      let check = 0;
      for (let at = 0; at < count; at++) check ^= reader.uint32();
      return check;
    };
    return [{ run: ours }, { run: theirs }];
  },
};

const signedVarintRow = {
  name: "write and read signed varints",
  peer: "pbf",
  size: 5e5,
  isCharted: true,
  contenders(count) {
    const values = randomArray(Int32Array, count, (random) => 2 ** (30 * random()) * Math.sign(random() - 0.5));
    const ours = () => {
      const bytes = new Uint8GapList();
      for (let at = 0; at < count; at++) bytes.addSignedVarint(values[at]);
      const reader = new ByteReader(bytes);
      let check = 0;
      for (let at = 0; at < count; at++) check ^= reader.readSignedVarint();
      return check;
    };
    const theirs = () => {
      const writer = new PbfWriter();
      for (let at = 0; at < count; at++) writer.writeSVarint(values[at]);
      const reader = new PbfReader(writer.finish());
      let check = 0;
      for (let at = 0; at < count; at++) check ^= reader.readSVarint();
      return check;
    };
    return [{ run: ours }, { run: theirs }];
  },
};

const [BY_HAND, isCharted] = ["Buffer, by hand", true];

export const protocolRows = [
  parsingRow("split a stream into lines", LINE_SPLITTERS, logLine, Uint8GapList, "decode and split", { isCharted }),
  parsingRow("split a stream into lines", LINE_SPLITTERS, logLine, Uint8GapList, "bl"),
  parsingRow("split a stream into lines, big list", LINE_SPLITTERS, logLine, Uint8BigList, "bl"),
  parsingRow("cut a stream into frames", FRAME_CUTTERS, frame, Uint8GapList, "views, by hand", { isCharted }),
  parsingRow("cut a stream into frames", FRAME_CUTTERS, frame, Uint8GapList, "bl", { isListed: true }),
  parsingRow("cut a stream into frames, big list", FRAME_CUTTERS, frame, Uint8BigList, "bl"),
  parsingRow("copy each frame out", FRAME_CUTTERS, frame, Uint8GapList, BY_HAND, { take: lookAtCopy, isCharted }),
  encodingRow("encode records", Uint8GapList, { isCharted }),
  encodingRow("encode records, big list", Uint8BigList),
  varintRow,
  signedVarintRow,
].map((row) => ({ ...row, section: "Whole jobs" }));
