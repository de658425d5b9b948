/**
 * A binary feed. It writes each flight as a frame: a length, the time, the delay, the distance as a varint, and the
 * origin as text. It then parses the frames from chunks of 64 KiB, as a socket would deliver them, keeps the delays of one
 * airport, and writes those out as big-endian numbers. Neither side knows the sizes in advance.
 */
const CHUNK_SIZE = 65_536;
const WANTED_AIRPORT = "ORD";

function* chunksOf(bytes) {
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE) yield bytes.subarray(at, at + CHUNK_SIZE);
}

async function withTypedLists(flights) {
  const { Int16GapList, Uint8GapList } = await import("typed-lists");
  const { ByteReader } = await import("typed-lists/bytes");

  function encode({ minute, delay, distance, origin, airports }) {
    const out = new Uint8GapList();
    for (let row = 0; row < minute.length; row++) {
      const lengthAt = out.length;
      out.addNumber("uint16", 0);
      out.addNumber("uint32", minute[row]);
      out.addNumber("int16", delay[row]);
      out.addVarint(distance[row]);
      out.addText(airports[origin[row]]);
      out.writeNumber("uint16", lengthAt, out.length - lengthAt - 2);
    }
    return out.view();
  }

  function decode(chunks) {
    const pending = new Uint8GapList();
    const reader = new ByteReader(pending);
    const delays = new Int16GapList();
    let [lastMinute, miles] = [0, 0];
    for (const chunk of chunks) {
      pending.addBytes(chunk);
      for (;;) {
        const start = reader.position;
        const size = reader.readNumber("uint16");
        if (size === undefined || size > reader.remaining) {
          reader.position = start;
          break;
        }
        lastMinute = reader.readNumber("uint32");
        const delay = reader.readNumber("int16");
        miles += reader.readVarint();
        if (reader.readText(start + 2 + size - reader.position) === WANTED_AIRPORT) delays.push(delay);
      }
      reader.consume();
    }
    const out = new Uint8GapList();
    out.addNumbers("int16", delays);
    return { lastMinute, miles, delays: out.view() };
  }

  return () => decode(chunksOf(encode(flights)));
}

/** Copies a TypedArray into one of twice the length. */
function doubled(array) {
  const larger = new array.constructor(2 * array.length);
  larger.set(array);
  return larger;
}

/** Short ASCII text is several times faster in a loop than through `Buffer`, which gets all other text. */
function writeText(bytes, start, text) {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 127) return Buffer.from(bytes.buffer).write(text, start);
    bytes[start + at] = code;
  }
  return text.length;
}

function readText(bytes, start, end) {
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 127) return bytes.toString("utf8", start, end);
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** This code keeps its own offsets, and checks neither the values that it writes nor the frames that it reads. */
async function byHand(flights) {
  function encode({ minute, delay, distance, origin, airports }) {
    let bytes = new Uint8Array(1024);
    let view = new DataView(bytes.buffer);
    let end = 0;
    for (let row = 0; row < minute.length; row++) {
      const text = airports[origin[row]];
      while (end + 16 + 3 * text.length > bytes.length) {
        bytes = doubled(bytes);
        view = new DataView(bytes.buffer);
      }
      const start = end;
      view.setUint32(start + 2, minute[row]);
      view.setInt16(start + 6, delay[row]);
      end += 8;
      let rest = distance[row];
      for (; rest > 127; rest >>>= 7) bytes[end++] = rest | 128;
      bytes[end++] = rest;
      end += writeText(bytes, end, text);
      view.setUint16(start, end - start - 2);
    }
    return bytes.subarray(0, end);
  }

  function decode(chunks) {
    let pending = Buffer.alloc(0);
    let delays = new Int16Array(1024);
    let [count, lastMinute, miles] = [0, 0, 0];
    for (const chunk of chunks) {
      const bytes = Buffer.concat([pending, chunk]);
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      let start = 0;
      while (start + 2 <= bytes.length) {
        const end = start + 2 + view.getUint16(start);
        if (end > bytes.length) break;
        lastMinute = view.getUint32(start + 2);
        let at = start + 8;
        for (let shift = 0, byte = 128; byte > 127; shift += 7) {
          byte = bytes[at++];
          miles += (byte & 127) << shift;
        }
        if (readText(bytes, at, end) === WANTED_AIRPORT) {
          if (count === delays.length) delays = doubled(delays);
          delays[count++] = view.getInt16(start + 6);
        }
        start = end;
      }
      pending = bytes.subarray(start);
    }
    Buffer.from(delays.buffer, 0, 2 * count).swap16();
    return { lastMinute, miles, delays: new Uint8Array(delays.buffer, 0, 2 * count) };
  }

  return () => decode(chunksOf(encode(flights)));
}

export const sides = { "typed-lists": withTypedLists, "DataView, by hand": byHand };
