/**
 * Three million flights of the first half of 2001, in time order. They come from the U.S. Bureau of Transportation
 * Statistics, through the npm package vega-datasets.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadPolars } from "../polars.js";

const PARQUET = new URL("../node_modules/vega-datasets/data/flights-3m.parquet", import.meta.url);
const CACHE = new URL("../node_modules/.cache/flights/", import.meta.url);
const AIRPORTS = new URL("airports.json", CACHE);

const COLUMNS = {
  minute: Int32Array,
  delay: Int16Array,
  distance: Uint16Array,
  origin: Uint16Array,
  destination: Uint16Array,
};

export const MINUTES_PER_DAY = 1440;

/** Writes each column to a raw file, so that a program's peak memory does not include a Parquet reader. */
function extractColumns() {
  const polars = loadPolars();
  const frame = polars.readParquet(fileURLToPath(PARQUET));
  const valuesOf = (name) => frame.getColumn(name).toArray();
  const [origins, destinations] = [valuesOf("origin"), valuesOf("destination")];
  const airports = [...new Set(origins.concat(destinations))].sort();
  const codes = new Map(airports.map((airport, code) => [airport, code]));
  const microseconds = frame.getColumn("date").cast(polars.Int64).cast(polars.Float64).toArray();
  const columns = {
    minute: microseconds.map((time) => (time / 1000 - Date.UTC(2001, 0)) / 60_000),
    delay: valuesOf("delay"),
    distance: valuesOf("distance"),
    origin: origins.map((airport) => codes.get(airport)),
    destination: destinations.map((airport) => codes.get(airport)),
  };
  mkdirSync(CACHE, { recursive: true });
  for (const [name, Raw] of Object.entries(COLUMNS))
    writeFileSync(new URL(name, CACHE), Raw.from(columns[name], Number));
  writeFileSync(AIRPORTS, JSON.stringify(airports));
}

/**
 * Returns a TypedArray for each column. `minute` counts from the start of 2001, `delay` is in minutes and `distance` in
 * miles. `origin` and `destination` are indexes into `airports`, an array of three-letter names.
 */
export function loadFlights() {
  if (!existsSync(AIRPORTS)) extractColumns();
  const flights = { airports: JSON.parse(readFileSync(AIRPORTS)) };
  for (const [name, Raw] of Object.entries(COLUMNS)) {
    const { buffer, byteOffset, length } = readFileSync(new URL(name, CACHE));
    flights[name] = new Raw(buffer, byteOffset, length / Raw.BYTES_PER_ELEMENT);
  }
  return flights;
}
