// Lines, with a band or with whiskers where their points have a low and a high.

/**
 * @typedef {object} Line
 * @property {string} name
 * @property {string} colour
 * @property {Point[]} points in the order of x
 * @property {'plain' | 'strong' | 'means' | 'guide'} [look]
 * @property {boolean} [hidden] until it is chosen in the legend
 */
/**
 * @typedef {object} LineOptions
 * @property {Zoom} zoom
 * @property {string} xLabel
 * @property {string} [yLabel]
 * @property {string[]} [xNames]
 * @property {number} [height]
 * @property {number[]} [including] values that the y axis always shows
 * @property {number[]} [gaps] where values were not finite
 */

const MOST_TIP_ROWS = 10;
const MOST_WHISKERS = 100;

/**
 * The points in the span, and the one on either side that a line leads to.
 * @param {Point[]} points
 * @param {Span} span
 */
function pointsAround(points, [low, high]) {
  return points.filter((_, i) =>
    (points[i + 1] || points[i])[0] >= low && (points[i - 1] || points[i])[0] <= high);
}

/**
 * The stretches between the points that fail the test.
 * @param {Point[]} points
 * @param {(point: Point) => boolean} isSound
 */
function stretches(points, isSound) {
  let breaks = 0;
  const groups = grouped(points, point => (isSound(point) ? breaks : -++breaks));
  return [...groups].flatMap(([key, stretch]) => (key >= 0 ? [stretch] : []));
}

/** @param {Point} point */
function hasRange(point) {
  return isNumber(point[2]) && isNumber(point[3]);
}

/**
 * @param {Frame} frame
 * @param {Line} line
 * @param {number} shift to the right, in pixels
 */
function drawLine({span, x, y}, {name, colour, points, look = 'plain'}, shift) {
  /** @type {(column: number) => (point: Point) => string} */
  const place = column => point => `${pixel(x(point[0]))} ${pixel(y(Number(point[column])))}`;
  const seen = pointsAround(points, span), parts = stretches(seen, point => isNumber(point[1]));
  const whiskered = look === 'means' && seen.length <= MOST_WHISKERS;
  const dots = parts.filter(part => whiskered || part.length === 1).flat();
  const paths = {
    band: whiskered ? [] : stretches(seen, hasRange).map(part =>
      `M${[...part.map(place(2)), ...part.map(place(3)).reverse()].join('L')}z`),
    whiskers: dots.filter(hasRange).map(point =>
      `M${place(2)(point)}m-4 0h8m-4 0L${place(3)(point)}m-4 0h8`),
    stroke: parts.map(part => `M${part.map(place(1)).join('L')}`),
    dots: dots.map(point => `M${place(1)(point)}h0`),
  };
  const attributes = {class: `line ${look}`, 'data-name': name, transform: `translate(${shift})`};
  return painted(shape('g', attributes, ...Object.entries(paths)
    .map(([kind, d]) => d.length > 0 && shape('path', {class: kind, d: d.join('')}))), colour);
}

/**
 * Whiskers at one x stand side by side.
 * @param {Frame} frame
 * @param {Line[]} lines
 */
function drawLines(frame, lines) {
  const apart = Math.min(5, 24 / lines.length), middle = (lines.length - 1) / 2;
  return lines.map((line, i) =>
    drawLine(frame, line, line.look === 'means' ? (i - middle) * apart : 0));
}

/** @param {Point} point */
function describePoint(point) {
  if (!isNumber(point[1])) return 'not finite';
  const [, value, low, high] = point.map(number => formatNumber(number));
  return hasRange(point) ? `${value} (${low} to ${high})` : value;
}

/**
 * Each line's point nearest to the pointer. Of many lines, those nearest to it are listed.
 * @param {Line[]} lines
 * @param {LineOptions} options
 * @returns {PlotOptions['explain']}
 */
function explainLines(lines, {xLabel, xNames}) {
  return ({x, y}, pointerX, pointerY) => {
    /** @param {Point} point */
    const away = point => Math.abs(x(point[0]) - pointerX);
    const found = lines.flatMap(line => {
      const point = least(line.points, away);
      return point ? [{line, point, gap: Math.abs(y(Number(point[1])) - pointerY)}] : [];
    });
    const nearest = least(found.map(one => one.point), away);
    if (!nearest) return null;
    const near = found.filter(({line, point}) =>
      (line.look === 'means' ? point[0] === nearest[0] : away(point) <= away(nearest) + 25));
    const listed = [...near].sort((a, b) => a.gap - b.gap).slice(0, MOST_TIP_ROWS);
    /** @type {Tip['rows']} */
    const rows = near.filter(one => listed.includes(one))
      .map(({line, point}) => [line.name, describePoint(point), line.colour]);
    if (near.length > rows.length) rows.push([`and ${near.length - rows.length} more`, '']);
    const heading = `${xLabel}: ${xNames ? xNames[nearest[0]] : formatNumber(nearest[0], 9)}`;
    return {at: x(nearest[0]), tip: {heading, rows}};
  };
}

/**
 * @param {Line[]} lines
 * @param {LineOptions} options
 */
function lineChart(lines, options) {
  const {height = 210, including = [], gaps = []} = options;
  const chosen = new Set(lines.filter(line => !line.hidden));
  const shown = () => lines.filter(line => chosen.has(line));
  const plot = new Plot({
    ...options,
    height,
    yAxis(seen) {
      const values = shown().flatMap(line =>
        extent(pointsAround(line.points, seen).flatMap(point => point.slice(1))));
      const span = widened(extent([...values, ...including]), 0.05);
      return {span, ticks: roundTicks(span, height / 32)};
    },
    draw: frame => [
      ...drawLines(frame, shown()),
      shape('path', {class: 'gaps',
        d: gaps.map(at => `M${pixel(frame.x(at))} ${height}v-8`).join('')})],
    explain: (frame, x, y) => explainLines(shown(), options)(frame, x, y),
  });
  const legend = lines.length > 1 && element('div', 'legend', ...lines.map(line =>
    toggle(chosen, line, () => plot.redraw(), swatch(line.colour), line.name)));
  return element('div', 'chart', plot.element, legend);
}
