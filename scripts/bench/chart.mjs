// A bar for each workload's time ratio, on a logarithmic axis around 1.
const [ROW, LEFT, WIDTH] = [24, 120, 520];
const TICKS = [0.03, 0.1, 0.3, 1, 3, 10];
const x = (ratio) => LEFT + (WIDTH * Math.log(ratio / TICKS[0])) / Math.log(TICKS.at(-1) / TICKS[0]);
const text = (left, top, anchor, content) =>
  `<text x="${left.toFixed(1)}" y="${top}" text-anchor="${anchor}">${content}</text>`;

export function chart(ratios) {
  const bottom = 34 + ratios.length * ROW;
  const grid = TICKS.map(
    (tick) =>
      `<path d="M${x(tick).toFixed(1)} 30V${bottom}" stroke="${tick === 1 ? '#444' : '#ddd'}"/>${text(x(tick), bottom + 16, 'middle', tick)}`,
  );
  const bars = ratios.map(([name, ratio], i) => {
    const [top, end] = [36 + i * ROW, x(Math.min(Math.max(ratio, TICKS[0]), TICKS.at(-1)))];
    const bar = `<rect x="${Math.min(end, x(1)).toFixed(1)}" y="${top}" width="${Math.abs(end - x(1)).toFixed(1)}" height="16" fill="${ratio < 1 ? '#3b7dbd' : '#d9822b'}"/>`;
    return (
      text(8, top + 12, 'start', name) +
      bar +
      text(end + (ratio < 1 ? -4 : 4), top + 12, ratio < 1 ? 'end' : 'start', ratio.toFixed(2))
    );
  });
  const title = text(8, 18, 'start', "Time as a ratio to the fastest peer's: below 1, xslt-run is faster");
  const size = `width="${LEFT + WIDTH + 40}" height="${bottom + 26}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Helvetica, Arial, sans-serif" font-size="12">
<title>Time ratios by workload</title><rect ${size} fill="#fff"/>\n${[title, ...grid, ...bars].join('\n')}\n</svg>\n`;
}
