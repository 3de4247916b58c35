// What the charts of recorded variables and ports share.

const MOST_LINES_AT_FIRST = 10;

/**
 * A few members are drawn one by one; many as their mean and range.
 * @param {Family<Point>} family
 * @param {number} firstColour
 * @returns {Line[]}
 */
function linesOfFamily({all, shown, single, members}, firstColour) {
  const colour = paletteColour(firstColour);
  if (single) return [{...all, colour}];
  const few = members === shown.length && members <= MOST_LINES_AT_FIRST;
  const each = shown.map((member, i) =>
    ({...member, colour: paletteColour(firstColour + i + (few ? 0 : 1)), hidden: !few}));
  return few ? each : [{...all, colour, name: `${all.name}: mean and range`}, ...each];
}

/** @param {Family<Point | Mark>} family */
function isReduced(family) {
  return [family.all, ...family.shown].some(series => series.reduced);
}

/**
 * Says so if members are left out.
 * @param {Family<Point | Mark>} family
 */
function describeMembers({all, single, shown, members, uncounted}) {
  if (single || (shown.length === members && !uncounted)) return '';
  const count = uncounted ? `more than ${formatNumber(members)}` : formatNumber(members);
  return `${all.name} covers ${count} names, of which ${shown.length} can be drawn singly.`;
}

/**
 * Its extremes, and all that the chart does not show as it was recorded.
 * @param {Family<Point>} family
 */
function describeSamples(family) {
  const {lowest, highest, single, rows, finiteRows} = family;
  /** @param {Extreme} extreme */
  const describe = ({name, time, value}) =>
    `${formatNumber(value)} at time ${formatNumber(time)}${single ? '' : ` (${name})`}`;
  return [
    lowest && highest && `Lowest ${describe(lowest)}, highest ${describe(highest)}.`,
    describeMembers(family),
    isReduced(family) &&
      `Thinned from ${counted(rows, 'sample')}; every stretch keeps its lowest and highest.`,
    finiteRows < rows &&
      `NaN or infinite, and marked on the time axis: ${counted(rows - finiteRows, 'sample')}.`];
}
