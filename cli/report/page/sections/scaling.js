// The scaling benchmark: hywarp's speed-up and efficiency, and its rate beside the peers'.

const OWN_SIMULATOR = 'hywarp';
const SCALING_KINDS = {
  strong: {title: 'Strong scaling', meaning: 'The same model on every rank count.'},
  weak: {title: 'Weak scaling', meaning: 'The model grows in proportion to the ranks.'},
};

/** @typedef {(point: ScalingPoint) => (?number)[]} ScalingFigure its median, least and greatest */
/** @typedef {[string, (point: ScalingPoint) => Content]} ScalingColumn */

/** @type {ScalingFigure} */
const speedupOf = point => [point.speedup, point.speedup_low, point.speedup_high];
/** @type {ScalingFigure} */
const percentOfIdeal = point => speedupOf(point).map(value => value && 100 * value / point.ranks);
/** @type {ScalingFigure} */
const millionsPerSecond = point =>
  [point.rate, point.rate_low, point.rate_high].map(value => value && value / 1e6);

/**
 * Rank counts are spaced evenly, since they tend to double.
 * @param {ScalingPoint[]} points
 * @param {'workload' | 'simulator'} lineKey
 * @param {ScalingFigure} figure
 * @param {string} yLabel
 * @param {(ranks: number) => number} [ideal]
 */
function scalingChart(points, lineKey, figure, yLabel, ideal) {
  const counts = [...new Set(points.map(point => point.ranks))].sort((a, b) => a - b);
  /** @type {Line[]} */
  const lines = [...grouped(points, point => point[lineKey])].map(([name, members], i) => ({
    name,
    colour: paletteColour(i),
    look: 'means',
    points: members.map(point => /** @type {Point} */ (
      [counts.indexOf(point.ranks), ...figure(point)])).sort((a, b) => a[0] - b[0])}));
  if (ideal) {
    lines.push({name: 'ideal', colour: 'var(--muted)', look: 'guide',
      points: counts.map((ranks, at) => [at, ideal(ranks)])});
  }
  return lineChart(lines, {zoom: new Zoom([-0.25, counts.length - 0.75]), height: 260,
    xLabel: 'Ranks', xNames: counts.map(ranks => formatNumber(ranks)), yLabel, including: [0]});
}

/** @type {ScalingColumn[]} */
const SCALING_COLUMNS = [
  ['Ranks', point => formatNumber(point.ranks)],
  ['Size', point => formatNumber(point.size)],
  ['Runs', point => formatNumber(point.runs)],
  ['Time', point => formatSeconds(point.seconds || NaN)],
  ['Rate', point => (point.rate ? `${formatShort(point.rate)} ${point.unit}/s` : NO_NUMBER)],
  ['Speed-up', point => formatNumber(point.speedup, 3)],
  ['Efficiency', point => formatShare((point.speedup || NaN) / point.ranks)]];

/**
 * @param {ScalingPoint[]} points hywarp's, of one kind of scaling
 * @param {string} meaning
 */
function scalingContent(points, meaning) {
  const bases = [...grouped(points.filter(point => point.speedup), point => point.workload)]
    .map(([, members]) => extent(members.map(point => point.ranks))[0]);
  return [
    note(meaning, 'Medians of the repeats, with their ranges; set-up is left out.',
      bases.some(ranks => ranks > 1)
        ? 'The fewest ranks on which a workload ran count as fully efficient.'
        : 'Speed-up is the rate over that of one rank.'),
    cardGrid(
      card('Speed-up', scalingChart(points, 'workload', speedupOf, 'Speed-up', ranks => ranks)),
      card('Efficiency',
        scalingChart(points, 'workload', percentOfIdeal, 'Percent of ideal', () => 100))),
    card('The figures',
      table(points, [['Workload', point => point.workload], ...SCALING_COLUMNS]))];
}

/** @param {ScalingPoint[]} points of one workload and one kind of scaling */
function peersCard(points) {
  const {workload, scaling, unit} = points[0];
  return card(`${workload}, ${scaling} scaling`,
    scalingChart(points, 'simulator', millionsPerSecond, `Million ${unit} a second`),
    table(points, [['Simulator', point => point.simulator], ...SCALING_COLUMNS,
      ['Lead', point => formatNumber(point.lead, 3)]]));
}

/** @param {ScalingPoint[]} points */
function scalingProblems(points) {
  const troubled = points.filter(point => point.problem), listed = troubled.slice(0, FIRST_ROWS);
  const unmade = sum(points.map(point => (point.problem ? 0 : point.planned - point.runs)));
  return [
    !points.length && 'scaling.csv has no rows.',
    ...listed.map(({simulator, workload, scaling, ranks, problem}) =>
      `${simulator}, ${workload}, ${scaling} scaling on ${counted(ranks, 'rank')}: ${problem}`),
    troubled.length > listed.length &&
      `scaling.csv names the problems of ${counted(troubled.length - listed.length, 'more row')}.`,
    unmade > 0 && 'The benchmark has not made all of its runs. Go on with --resume.'];
}

/**
 * @param {ScalingPoint[]} points
 * @returns {Parameters<typeof tiles>[0]} each workload's speed-up on the most ranks
 */
function scalingHeadlines(points) {
  const own = points.filter(point => point.simulator === OWN_SIMULATOR && point.speedup);
  return [...grouped(own, point => point.workload)].map(([workload, members]) => {
    const widest = least(members, point => -point.ranks - (point.scaling === 'strong' ? 0.5 : 0));
    const {speedup, scaling, ranks} = widest || members[0];
    return [workload, `${formatNumber(speedup, 3)}×`,
      `${scaling} speed-up on ${counted(ranks, 'rank')}`];
  });
}

for (const [kind, {title, meaning}] of Object.entries(SCALING_KINDS)) {
  addSection({
    id: `${kind}-scaling`,
    title,
    place: 75,
    build({scaling = []}) {
      const own = scaling.filter(one => one.scaling === kind && one.simulator === OWN_SIMULATOR);
      return own.length ? scalingContent(own, meaning) : null;
    },
  });
}

addSection({
  id: 'peers',
  title: 'Peers',
  place: 76,
  build({scaling = []}) {
    const contested = [...grouped(scaling, point => `${point.scaling} ${point.workload}`).values()]
      .filter(points => points.some(point => point.simulator !== OWN_SIMULATOR));
    if (!contested.length) return null;
    return [note("A simulator's speed-up is over its own rate. The lead is hywarp's rate over " +
      "the peer's, on the same ranks."), ...contested.map(peersCard)];
  },
});
