// Each result's mean and interval against one varied parameter, with a line for every combination
// of the others.

const RESULTS_AT_FIRST = 4;
const MOST_SWEEP_LINES = 60;

/**
 * @typedef {object} SweepAxis
 * @property {number} parameter
 * @property {(row: SweepRow) => number} positionOf
 * @property {LineOptions} options
 */

/**
 * A spreadsheet may have saved the value with a decimal comma.
 * @param {string} text
 */
function numberOfValue(text) {
  return text.trim() ? Number(text.replace(',', '.')) : NaN;
}

/**
 * Numbers lie where they belong; other values are spaced evenly.
 * @param {SweepMeans} sweep
 * @param {number} parameter
 * @returns {SweepAxis}
 */
function sweepAxis({parameters, rows}, parameter) {
  /** @param {SweepRow} row */
  const valueOf = row => (parameters.length ? row[0][parameter] : 'all runs');
  const values = [...new Set(rows.map(valueOf))], numbers = values.map(numberOfValue);
  const isNumeric = values.length > 1 && numbers.every(isNumber);
  const places = new Map(values.map((value, i) => [value, isNumeric ? numbers[i] : i]));
  const zoom = new Zoom(isNumeric ? widened(extent(numbers), 0.05) : [-0.5, values.length - 0.5]);
  return {
    parameter,
    positionOf: row => places.get(valueOf(row)) || 0,
    options: {zoom, xLabel: parameters[parameter] || 'Nothing varied',
      xNames: isNumeric ? undefined : values}};
}

/**
 * @param {string[]} parameters
 * @param {SweepRow[]} rows of one result
 * @param {SweepAxis} axis
 * @param {number} firstColour
 */
function sweepCard(parameters, rows, {parameter, positionOf, options}, firstColour) {
  const groups = [...grouped(rows, ([values]) =>
    values.flatMap((value, i) => (i === parameter ? [] : `${parameters[i]}=${value}`)).join(', '))];
  /** @type {Line[]} */
  const lines = groups.slice(0, MOST_SWEEP_LINES).map(([name, members], i) => ({
    name: name || 'mean',
    colour: paletteColour(name ? i : firstColour),
    look: 'means',
    hidden: i >= MOST_LINES_AT_FIRST,
    points: members.map(row => /** @type {Point} */ ([positionOf(row), row[3], row[5], row[6]]))
      .sort((a, b) => a[0] - b[0])}));
  return card(rows[0][1], lineChart(lines, options), note(
    groups.length > lines.length && `Cut to ${lines.length} of ${counted(groups.length, 'line')}.`,
    rows.some(row => row[3] === null) && 'Some combinations gave no finite value.'));
}

/**
 * @param {string[]} parameters
 * @param {SweepRow[]} rows
 */
function sweepTable(parameters, rows) {
  /** @typedef {[string, (row: SweepRow) => Content]} Column */
  return card('The figures', table(rows, [
    ['Result', row => row[1]],
    ...parameters.map((name, i) => /** @type {Column} */ ([name, row => row[0][i]])),
    ...['Runs', 'Mean', 'Standard deviation', 'Interval from', 'Interval to'].map((title, i) =>
      /** @type {Column} */ ([title, row => formatNumber(/** @type {?number} */ (row[2 + i]))]))]));
}

/**
 * A result that is the same in every combination makes a dull first chart.
 * @template {{rows: SweepRow[]}} Result
 * @param {Result[]} results
 */
function firstResults(results) {
  const varying = results.filter(({rows}) => rows.some(row => row[3] !== rows[0][3]));
  return [...new Set([...varying, ...results])].slice(0, RESULTS_AT_FIRST);
}

/**
 * @param {SweepMeans} sweep
 * @param {HTMLSelectElement} choice of the parameter on the x axis
 */
function sweepCharts(sweep, choice) {
  const results = [...grouped(sweep.rows, row => row[1])]
    .map(([name, rows], place) => ({name, rows, place}));
  return picker('results', results, firstResults(results), chosen => {
    const charts = cardGrid();
    const draw = () => {
      const axis = sweepAxis(sweep, choice.selectedIndex);
      charts.replaceChildren(
        ...chosen.map(({rows, place}) => sweepCard(sweep.parameters, rows, axis, place)));
    };
    choice.onchange = draw;
    draw();
    return element('div', '', charts,
      sweepTable(sweep.parameters, chosen.flatMap(result => result.rows)));
  });
}

addSection({
  id: 'sweep',
  title: 'Sweep',
  place: 70,
  build({sweepMeans: sweep}) {
    if (!sweep) return null;
    const {parameters, rows, allRows} = sweep;
    if (!rows.length) return [note('No run gave a result.')];
    const widest = least([...parameters.keys()], i => -new Set(rows.map(row => row[0][i])).size);
    const choice = element('select', '', ...parameters.map(name => element('option', '', name)));
    choice.selectedIndex = widest || 0;
    return [
      note(rows.some(row => row[5] !== null) ? 'Means with their 95% confidence intervals.'
        : 'One run gives no interval. Ask for more with --replications.',
      allRows > rows.length && `Thinned to ${formatNumber(rows.length)} of the ` +
        `${formatNumber(allRows)} rows of summary.csv: the extreme means of its first results.`),
      parameters.length > 1 && element('label', 'axis-choice', 'Plot against ', choice),
      sweepCharts(sweep, choice)];
  },
});
