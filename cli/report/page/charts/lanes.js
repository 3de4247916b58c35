// Lanes of bars along a time axis.

/**
 * @typedef {object} Bar
 * @property {number} start
 * @property {number} end
 * @property {string} colour
 * @property {number} [strength] from 0 to 1
 * @property {string} [label]
 * @property {() => Tip} tip
 */
/** @typedef {{name: string, bars: (frame: Frame) => Bar[]}} Lane */

const THINNEST_BAR = 2;
const SHADES = 12;
const LONGEST_LANE_NAME = 30;
const PIXELS_PER_LETTER_OF_NAMES = 26; // so that they leave most of a narrow window to the bars

/**
 * The left and the right edge, within the area.
 * @param {Frame} frame
 * @param {Bar} bar
 */
function edgesOf({x, width}, {start, end}) {
  const left = Math.max(0, Math.min(width - THINNEST_BAR, x(start)));
  return [left, Math.max(left + THINNEST_BAR, Math.min(width, x(end)))];
}

/**
 * Bars that look alike share one path, which keeps a page with very many of them quick.
 * @param {Frame} frame
 * @param {Bar[]} bars
 * @param {number} top
 * @param {number} height
 */
function drawBars(frame, bars, top, height) {
  /** @param {Bar} bar */
  const opacity = ({strength = 1}) => 0.2 + 0.8 * Math.ceil(SHADES * strength) / SHADES;
  /** @param {Bar} bar */
  const outline = bar => {
    const [left, right] = edgesOf(frame, bar), seam = bar.label && right - left > 6 ? 1 : 0;
    return `M${pixel(left)} ${top}H${pixel(right - seam)}v${height}H${pixel(left)}z`;
  };
  const paths = [...grouped(bars, bar => bar.colour + opacity(bar)).values()].map(alike => painted(
    shape('path', {opacity: opacity(alike[0]), d: alike.map(outline).join('')}), alike[0].colour));
  const labels = bars.flatMap(bar => {
    const [left, right] = edgesOf(frame, bar);
    return bar.label && height >= 14 && bar.label.length * LETTER_WIDTH + 6 < right - left
      ? [shape('text', {x: (left + right) / 2, y: top + height / 2}, bar.label)] : [];
  });
  return [...paths, ...labels];
}

/**
 * @param {Lane[]} lanes
 * @param {Zoom} zoom
 * @param {number} laneHeight
 */
function laneChart(lanes, zoom, laneHeight) {
  /** @type {Bar[][]} */
  let seen = [];
  const inset = Math.round(laneHeight / 7);
  return new Plot({
    zoom,
    xLabel: 'Model time',
    height: lanes.length * laneHeight,
    yAxis: () => ({span: [lanes.length, 0],
      ticks: lanes.map((lane, i) => [i + 0.5, shortened(lane.name,
        Math.min(LONGEST_LANE_NAME, Math.floor(innerWidth / PIXELS_PER_LETTER_OF_NAMES)))])}),
    draw(frame) {
      const [low, high] = frame.span;
      seen = lanes.map(lane => lane.bars(frame).filter(bar => bar.end >= low && bar.start <= high));
      return lanes.map((lane, i) => shape('g', {class: 'lane', 'data-name': lane.name},
        ...drawBars(frame, seen[i], i * laneHeight + inset, laneHeight - 2 * inset)));
    },
    explain(frame, x, y) {
      /** @param {Bar} bar */
      const away = bar => {
        const [left, right] = edgesOf(frame, bar);
        return Math.max(left - x, x - right);
      };
      const bar = least(seen[Math.floor(y / laneHeight)] || [], away);
      return bar && away(bar) < 8 ? {at: x, tip: bar.tip()} : null;
    },
  }).element;
}
