import { median } from "./measure.js";

const WIDTH = 900;
const ROW_HEIGHT = 24;
const TOP = 72;
const PLOT_LEFT = 410;
const PLOT_RIGHT = WIDTH - 76;
const TICKS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100];

const text = (left, top, content, attributes = "") => `<text x="${left}" y="${top}" ${attributes}>${content}</text>`;

function drawHeading(section, top) {
  return [`<path d="M16 ${top + 2}H${WIDTH - 16}" stroke="#bbb"/>`, text(16, top + 18, section, 'font-weight="bold"')];
}

/** Draws a bar from 1x to the median of the runs, and a line across their range. `x` maps a ratio to a position. */
function drawBar({ name, peer, ratios, label }, top, x) {
  const [low, middle, high] = [Math.min(...ratios), median(ratios), Math.max(...ratios)].map(x);
  const wins = middle >= x(1);
  const size = `width="${Math.abs(middle - x(1))}" height="14"`;
  return [
    text(PLOT_LEFT - 8, top + 14, `${name} <tspan fill="#777">vs ${peer}</tspan>`, 'text-anchor="end"'),
    `<rect x="${Math.min(x(1), middle)}" y="${top + 3}" ${size} fill="${wins ? "#5b9bd5" : "#e58a52"}"/>`,
    `<path d="M${low} ${top + 10}H${high}" stroke="#222" stroke-width="2"/>`,
    wins ? text(high + 5, top + 14, label) : text(low - 5, top + 14, label, 'text-anchor="end"'),
  ];
}

/** Returns an SVG with a bar for each row, on a logarithmic scale. Wins go to the right, and losses to the left. */
export function drawChart(rows, conditions) {
  const ratios = rows.flatMap((row) => row.ratios);
  const low = Math.log(Math.min(0.5, ...ratios) / 12);
  const high = Math.log(Math.max(10, ...ratios));
  const x = (ratio) => Math.round(PLOT_LEFT + ((Math.log(ratio) - low) / (high - low)) * (PLOT_RIGHT - PLOT_LEFT));
  const lines = [...new Set(rows.map((row) => row.section))].flatMap((section) => [
    (top) => drawHeading(section, top),
    ...rows
      .filter((row) => row.section === section)
      .sort((a, b) => median(b.ratios) - median(a.ratios))
      .map((row) => (top) => drawBar(row, top, x)),
  ]);
  const bottom = TOP + lines.length * ROW_HEIGHT;
  const grid = TICKS.filter((tick) => Math.log(tick) >= low && Math.log(tick) <= high).flatMap((tick) => [
    `<path d="M${x(tick)} ${TOP - 2}V${bottom}" stroke="${tick === 1 ? "#333" : "#e2e2e2"}"/>`,
    text(x(tick), TOP - 8, `${tick}x`, 'text-anchor="middle" fill="#666"'),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 12}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">`,
    "<title>Speed of typed-lists against its peers</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 24, "Speed against each peer: right of 1x, typed-lists is faster", 'font-size="16" font-weight="bold"'),
    text(16, 42, `${conditions} A bar ends at the median. The scale is logarithmic.`, 'fill="#666"'),
    ...grid,
    ...lines.flatMap((draw, position) => draw(TOP + position * ROW_HEIGHT)),
    "</svg>\n",
  ].join("\n");
}
