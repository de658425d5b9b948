const WIDTH = 900;
const ROW_HEIGHT = 26;
const TOP = 76;
const PLOT_LEFT = 440;
const PLOT_RIGHT = WIDTH - 56;

const isJob = (row) => row.section === "Whole jobs";

/** Bars from the line of equal speed, on a logarithmic scale: to the right where we win, to the left where we lose. */
export function drawChart(rows, machine) {
  const ratios = rows.map((row) => row.ratio);
  const low = Math.log(Math.min(0.5, ...ratios) / 3);
  const high = Math.log(Math.max(10, ...ratios));
  const x = (ratio) => Math.round(PLOT_LEFT + ((Math.log(ratio) - low) / (high - low)) * (PLOT_RIGHT - PLOT_LEFT));
  const bottom = TOP + rows.length * ROW_HEIGHT;
  const divide = TOP + rows.filter(isJob).length * ROW_HEIGHT - 3;
  const text = (left, top, content, attributes = "") => `<text x="${left}" y="${top}" ${attributes}>${content}</text>`;
  const grid = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100]
    .filter((tick) => Math.log(tick) >= low && Math.log(tick) <= high)
    .flatMap((tick) => [
      `<path d="M${x(tick)} ${TOP - 4}V${bottom}" stroke="${tick === 1 ? "#333" : "#e2e2e2"}"/>`,
      text(x(tick), TOP - 10, `${tick}x`, 'text-anchor="middle" fill="#666"'),
    ]);
  const bars = rows
    .toSorted((a, b) => isJob(b) - isJob(a) || b.ratio - a.ratio)
    .flatMap(({ name, peer, ratio }, position) => {
      const top = TOP + position * ROW_HEIGHT;
      const wins = ratio >= 1;
      const size = `width="${Math.abs(x(ratio) - x(1))}" height="14"`;
      const label = `${ratio.toFixed(ratio < 1 ? 2 : ratio < 10 ? 1 : 0)}x`;
      return [
        text(PLOT_LEFT - 8, top + 14, `${name} <tspan fill="#777">vs ${peer}</tspan>`, 'text-anchor="end"'),
        `<rect x="${Math.min(x(1), x(ratio))}" y="${top + 3}" ${size} fill="${wins ? "#2a6fb0" : "#d0662a"}"/>`,
        text(x(ratio) + (wins ? 5 : -5), top + 14, label, wins ? "" : 'text-anchor="end"'),
      ];
    });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 12}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">`,
    "<title>Speed of typed-lists against its peers</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 24, "The peer's time over ours: right of 1x, typed-lists is faster", 'font-size="16" font-weight="bold"'),
    text(16, 42, `${machine}. Logarithmic scale.`, 'fill="#666"'),
    ...grid,
    `<path d="M16 ${divide}H${WIDTH - 16}" stroke="#999" stroke-dasharray="3"/>`,
    text(16, TOP - 10, "Whole jobs", 'font-weight="bold"'),
    text(16, divide + 17, "Single calls", 'font-weight="bold"'),
    ...bars,
    "</svg>\n",
  ].join("\n");
}
