// The event timeline: a lane for each chosen port, or family of ports.

const LANES_AT_FIRST = 24;
const DENSITY_CELL = 4;

/**
 * @param {string} name
 * @param {Mark} mark
 * @returns {Tip}
 */
function tipOfMark(name, [first, last, count, low, high]) {
  /** @type {(from: ?number, to: ?number) => string} */
  const range = (from, to) => [...new Set([from, to])].map(at => formatNumber(at, 9)).join(' to ');
  return {heading: name, rows: [['time', range(first, last)], ['events', formatNumber(count)],
    ['value', low === null ? 'not finite' : range(low, high)]]};
}

/**
 * Joins marks too close to tell apart. Cells are a power of two wide, as the buckets of a thinned
 * series are, so that each holds equally many of those.
 * @param {Mark[]} marks
 * @param {number} cell
 * @returns {Mark[]}
 */
function joinedMarks(marks, cell) {
  return [...grouped(marks, mark => Math.floor(mark[0] / cell)).values()].map(close => {
    const [low, high] = extent(close.flatMap(mark => mark.slice(3)));
    return [close[0][0], close[close.length - 1][1], sum(close.map(mark => mark[2])),
      isNumber(low) ? low : null, isNumber(high) ? high : null];
  });
}

/**
 * A sparse lane has a tick for each instant; a dense one is shaded by the number of events.
 * @param {Recorded<Mark>} port
 * @param {string} colour
 * @returns {Lane}
 */
function laneOfPort({name, points, reduced}, colour) {
  return {name, bars({span: [low, high], width}) {
    const seen = points.filter(mark => mark[1] >= low && mark[0] <= high);
    const isDense = seen.length > width / DENSITY_CELL;
    const cell = 2 ** Math.round(Math.log2(DENSITY_CELL * (high - low) / width));
    const marks = isDense ? joinedMarks(seen, cell) : seen;
    const most = extent(marks.map(mark => mark[2]))[1];
    return marks.map(mark => ({
      start: isDense ? Math.floor(mark[0] / cell) * cell : mark[0],
      end: isDense ? (Math.floor(mark[1] / cell) + 1) * cell : mark[1],
      strength: isDense || reduced ? mark[2] / most : 1,
      colour,
      tip: () => tipOfMark(name, mark)}));
  }};
}

/** @param {Family<Mark>[]} families */
function describeEvents(families) {
  const cut = families.map(describeMembers).filter(Boolean);
  return note(`${counted(sum(families.map(family => family.rows)), 'recorded event')}.`,
    'In a crowded lane, a stronger colour means more of them.',
    families.some(isReduced) && 'Thinned: close events are counted together, also when zoomed.',
    cut[0], cut.length > 1 && `The same goes for ${counted(cut.length - 1, 'other array')}.`);
}

addSection({
  id: 'events',
  title: 'Events',
  place: 50,
  build({events}, zoom) {
    if (!events) return null;
    if (!events.length)
      return [note('No events were recorded: record.events lists no output that sent one.')];
    const wholes = events.map((family, i) => laneOfPort(family.all, paletteColour(i)));
    const members = events.map((family, i) => family.shown
      .map(port => laneOfPort(port, paletteColour(i)))
      .sort((a, b) => inNaturalOrder(a.name, b.name)));
    const few = sum(events.map(family => family.members)) <= LANES_AT_FIRST;
    const initial = few ? members.flatMap((lanes, i) => (lanes.length ? lanes : [wholes[i]]))
      : wholes.slice(0, LANES_AT_FIRST);
    return [picker('ports', [...wholes, ...members.flat()], initial, lanes => card('',
      lanes.length > 0 && laneChart(lanes, zoom, 24), describeEvents(events)))];
  },
});
