// Draws the speed-ups over Immutable.js as SVG, on a logarithmic axis.

const WIDTH = 760;
const LEFT = 150;
const RIGHT = 70;
const TOP = 56;
const ROW = 30;
const TICKS = [0.5, 1, 2, 4, 8, 16, 32];

const x = (ratio) => {
  const share = Math.log(ratio / TICKS[0]) / Math.log(TICKS.at(-1) / TICKS[0]);
  return (LEFT + Math.max(0, Math.min(1, share)) * (WIDTH - LEFT - RIGHT)).toFixed(1);
};

/** A bar for each operation's mean, and a dot for each of its cells. What runs far off the axis is left out. */
export function chart(speedUps) {
  const rows = speedUps.filter(({ mean }) => mean <= TICKS.at(-1));
  const bottom = TOP + rows.length * ROW;
  const grid = TICKS.map(
    (tick) =>
      `<line x1="${x(tick)}" x2="${x(tick)}" y1="${TOP}" y2="${bottom}" stroke="${tick === 1 ? "#1f2430" : "#e1e4ea"}"/>` +
      `<text x="${x(tick)}" y="${bottom + 18}" text-anchor="middle" fill="#5b6270">${tick}×</text>`,
  );
  const bars = rows.map(({ operation, mean, cells }, i) => {
    const y = TOP + (i + 0.5) * ROW;
    const [from, to] = [x(Math.min(1, mean)), x(Math.max(1, mean))];
    return [
      `<text x="${LEFT - 12}" y="${y + 4}" text-anchor="end">${operation}</text>`,
      `<rect x="${from}" y="${y - 9}" width="${(to - from).toFixed(1)}" height="18" fill="#b9c6f5"/>`,
      ...cells.map(
        (cell) => `<circle cx="${x(cell)}" cy="${y}" r="3" fill="${cell < 1 ? "#c62f3e" : "#2b46b8"}" opacity="0.75"/>`,
      ),
      `<text x="${WIDTH - 16}" y="${y + 4}" text-anchor="end" font-weight="600">${mean.toFixed(1)}×</text>`,
    ].join("");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 32}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2430">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="16" y="24" font-size="15" font-weight="600">Speed against Immutable.js's OrderedMap</text>`,
    `<text x="16" y="42" fill="#5b6270">Bars are geometric means. Each dot is one size and kind of key; left of 1× is a loss.</text>`,
    ...grid,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
