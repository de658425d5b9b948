// Reads a PCM WAV file in chunks, prints its peak and RMS level, and writes a copy whose peak is at full scale.
// Usage: node examples/normalise-wav.js INPUT [OUTPUT]. By default, x.wav is written to x-normalised.wav.
import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { Int32BigList, Uint8BigList, Uint8GapList } from "typed-lists";
import { ByteReader } from "typed-lists/bytes";
import { summarize } from "typed-lists/columns";

const LITTLE_ENDIAN = true;
const PCM = 1;
const EXTENSIBLE = 0xfffe;
const FORMAT_NAMES = { 2: "ADPCM", 3: "floating-point", 6: "A-law", 7: "mu-law", 17: "ADPCM", 85: "MP3" };
const SAMPLE_TYPES = { 8: "uint8", 16: "int16", 24: "int24", 32: "int32" };
const MAX_FORMAT_BYTES = 1024;

/** Waits until `count` bytes have arrived. The parser is resumed with `true` once the file has ended. */
function* need(reader, count, what) {
  while (reader.remaining < count) if (yield) throw new Error(`the file ends before ${what}`);
}

const readName = (reader) => reader.readText(4, "latin1");

function parseFormat(bytes) {
  if (bytes.length < 16) throw new Error("its format chunk is too short");
  const [tag, channels, , , , , frameBytes, bits] = bytes.readNumbers("uint16", 0, 8, LITTLE_ENDIAN);
  const code = tag === EXTENSIBLE && bytes.length >= 40 ? bytes.readNumber("uint16", 24, LITTLE_ENDIAN) : tag;
  if (code !== PCM) throw new Error(`its samples are ${FORMAT_NAMES[code] ?? `in format ${code}`}, not integer PCM`);
  if (!(bits in SAMPLE_TYPES)) throw new Error(`its samples have ${bits} bits, not 8, 16, 24 or 32`);
  if (channels === 0 || 8 * frameBytes !== channels * bits) {
    throw new Error(
      `its header is inconsistent: ${channels} channels of ${bits} bits in frames of ${frameBytes} bytes`,
    );
  }
  const rate = bytes.readNumber("uint32", 4, LITTLE_ENDIAN);
  // 8-bit samples are unsigned, with silence at 128.
  return { bytes, channels, rate, bits, frameBytes, type: SAMPLE_TYPES[bits], silence: bits === 8 ? 128 : 0 };
}

function* parseSamples(reader, { type, channels, frameBytes }, size) {
  const samples = new Int32BigList();
  for (let left = Math.floor(size / frameBytes); ; ) {
    const frames = Math.min(left, Math.floor(reader.remaining / frameBytes));
    samples.addAll(reader.readNumbers(type, frames * channels, LITTLE_ENDIAN));
    left -= frames;
    if (left === 0) return samples;
    if (!(yield)) continue;
    // A program that writes to a pipe cannot go back to fill in the size, and leaves a huge one.
    if (size >= 0x7fff0000) return samples;
    throw new Error(`the file ends ${left} frames before its samples do`);
  }
}

function* parseWav(reader) {
  yield* need(reader, 12, "its RIFF header");
  const [container, , form] = [readName(reader), reader.skip(4), readName(reader)];
  if (form === "WAVE" && container !== "RIFF") throw new Error(`it is a ${container} file, and only RIFF is read`);
  if (form !== "WAVE") throw new Error("it is not a WAV file");
  for (let format; ; ) {
    yield* need(reader, 8, "its data chunk");
    const [name, size] = [readName(reader), reader.readNumber("uint32", LITTLE_ENDIAN)];
    if (name === "data") {
      if (format === undefined) throw new Error("it has no format chunk before its samples");
      return { format, samples: yield* parseSamples(reader, format, size) };
    }
    // Every chunk is padded to an even size.
    let left = size + (size % 2);
    if (name === "fmt ") {
      if (size > MAX_FORMAT_BYTES) throw new Error(`its format chunk has ${size} bytes, which is too many`);
      yield* need(reader, size, "the end of its format chunk");
      format = parseFormat(Uint8GapList.from(reader.readBytes(size)));
      left -= size;
    }
    for (let count = 0; left > 0; left -= count) {
      yield* need(reader, 1, `the end of its ${JSON.stringify(name)} chunk`);
      count = Math.min(left, reader.remaining);
      reader.skip(count);
    }
  }
}

async function readWav(path) {
  const pending = new Uint8GapList();
  const reader = new ByteReader(pending);
  const parser = parseWav(reader);
  parser.next();
  for await (const chunk of createReadStream(path)) {
    pending.addBytes(chunk);
    const { done, value } = parser.next(false);
    if (done) return value;
    reader.consume();
  }
  return parser.next(true).value;
}

/** Appends a chunk, and fills in its size once `addBody` has written the rest. */
function addChunk(bytes, name, addBody) {
  bytes.addText(name);
  bytes.addNumber("uint32", 0);
  const start = bytes.length;
  addBody();
  bytes.writeNumber("uint32", start - 4, bytes.length - start, LITTLE_ENDIAN);
  if (bytes.length % 2 === 1) bytes.push(0);
}

async function writeWav(path, format, samples) {
  const bytes = new Uint8BigList();
  addChunk(bytes, "RIFF", () => {
    bytes.addText("WAVE");
    addChunk(bytes, "fmt ", () => bytes.addAll(format.bytes));
    addChunk(bytes, "data", () => bytes.addNumbers(format.type, samples, LITTLE_ENDIAN));
  });
  await writeFile(path, bytes.chunks(), { flag: "wx" });
}

const decibels = (ratio) => `${(20 * Math.log10(ratio)).toFixed(2)} dB`;

async function normalise(input, output = input.replace(/(\.wav)?$/i, "-normalised.wav")) {
  const { format, samples } = await readWav(input);
  const { channels, rate, bits, silence } = format;
  console.log(`${samples.length / channels} frames of ${channels} x ${bits} bits at ${rate} Hz`);
  if (samples.isEmpty()) throw new Error("it has no samples");

  const fullScale = 2 ** (bits - 1);
  const { count, min, max, mean, variance } = summarize(samples);
  const peak = Math.max(silence - min, max - silence);
  if (peak === 0) throw new Error("it is silent");
  const meanSquare = (mean - silence) ** 2 + ((variance || 0) * (count - 1)) / count;
  console.log(`peak ${decibels(peak / fullScale)}, RMS level ${decibels(Math.sqrt(meanSquare) / fullScale)}`);

  const gain = Math.max((fullScale - 1) / peak, 1);
  samples.transform((sample) => silence + Math.round(gain * (sample - silence)));
  await writeWav(output, format, samples);
  console.log(`wrote ${output}, ${decibels(gain)} louder`);
}

const [input, output] = process.argv.slice(2);
try {
  if (input === undefined) throw new Error("name a WAV file, and optionally a new file to write");
  await normalise(input, output);
} catch (error) {
  console.error(`Cannot normalise ${input ?? "a file"}: ${error.message}`);
  process.exitCode = 1;
}
