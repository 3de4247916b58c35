// The run against wall time: GVT, the ranks' clocks, efficiency, and where the time went.

const ACTIVITIES = ['executing', 'rolling_back', 'communicating', 'gvt', 'writing', 'waiting'];
const ACTIVITY_COLOURS = [0, 3, 1, 4, 2].map(paletteColour).concat('var(--faint)');
const EFFICIENCY_STEPS = 40;

/** @typedef {(column: string) => number} Moment */

/**
 * @param {Stats['timeline']} timeline
 * @param {number} perSecond the units of the extra column 'wall' in a second
 * @returns {Map<number, Moment[]>}
 */
function momentsByRank({columns, rows}, perSecond) {
  /** @type {Moment[]} */
  const moments = rows.map(row => column => {
    if (column === 'wall') return perSecond * row[columns.indexOf('seconds')];
    const value = row[columns.indexOf(column)];
    return isNumber(value) ? value : NaN;
  });
  return grouped(moments, at => at('rank'));
}

/**
 * @param {Map<number, Moment[]>} ranks
 * @param {(at: Moment, before: Moment) => number} valueOf
 * @param {number} [steps] at most, for figures that are too noisy from one moment to the next
 * @returns {Line[]}
 */
function rankLines(ranks, valueOf, steps = Infinity) {
  return [...ranks].map(([rank, all]) => {
    const every = Math.max(1, Math.ceil(all.length / steps));
    const moments = all.filter((_, i) => i % every === 0 || i === all.length - 1);
    return {name: `rank ${rank}`, colour: paletteColour(rank),
      points: moments.map((at, i) => [at('wall'), valueOf(at, moments[Math.max(0, i - 1)])])};
  });
}

/**
 * GVT is the same on all ranks, so each moment tells that it had come at least so far.
 * @param {Map<number, Moment[]>} ranks
 * @returns {Line}
 */
function gvtLine(ranks) {
  const moments = [...ranks.values()].flat().filter(at => isNumber(at('gvt')))
    .sort((a, b) => a('wall') - b('wall'));
  let reached = -Infinity;
  return {name: 'GVT', colour: INK, look: 'strong',
    points: moments.map(at => [at('wall'), (reached = Math.max(reached, at('gvt')))])};
}

/**
 * In percent of the events executed between two moments.
 * @param {Moment} at
 * @param {Moment} before
 */
function efficiencyBetween(at, before) {
  const gained = at('events') - before('events');
  const undone = at('events_rolled_back') - before('events_rolled_back');
  return Math.max(0, 100 * gained / (gained + undone));
}

/** @param {Moment} at */
function efficiencySoFar(at) {
  return efficiencyBetween(at, () => 0);
}

/** @param {Stats} stats */
function activityCard({per_rank}) {
  const names = ACTIVITIES.map(name => (name === 'gvt' ? 'GVT' : name.replace('_', ' ')));
  /** @param {Work} rank */
  const stack = ({seconds}) => element('span', 'stack', ...ACTIVITIES.map((activity, i) => {
    const part = painted(element('span', ''), ACTIVITY_COLOURS[i]);
    const share = seconds[activity] / sum(Object.values(seconds));
    part.style.width = `${100 * share || 0}%`;
    part.title = `${names[i]}: ${formatSeconds(seconds[activity])}, ${formatShare(share)}`;
    return part;
  }));
  return card('Where the wall time went',
    table(per_rank, [['Rank', rank => String(rank.rank)], ['', stack],
      ['Executing', rank => formatSeconds(rank.seconds.executing)]], 8),
    element('div', 'legend',
      ...names.map((name, i) => element('span', '', swatch(ACTIVITY_COLOURS[i]), name))));
}

addSection({
  id: 'progress',
  title: 'Progress',
  place: 80,
  build({stats}) {
    if (!stats) return null;
    const inSeconds = stats.run_seconds >= 0.1, xLabel = `Wall time (${inSeconds ? 's' : 'ms'})`;
    const ranks = momentsByRank(stats.timeline, inSeconds ? 1 : 1000);
    const clocks = rankLines(ranks, at => at('clock'));
    const zoom = new Zoom(extent(clocks.flatMap(line => line.points.map(point => point[0]))));
    /** @type {(title: string, lines: Line[], yLabel: string, including: number[]) => Content} */
    const chart = (title, lines, yLabel, including) => ranks.size > 0 &&
      card(title, lineChart(lines, {zoom, xLabel, yLabel, including, height: 170}));
    const optimistic = stats.sync === 'optimistic';
    const few = ranks.size <= PALETTE_SIZE; // more jagged lines than that would hide one another
    return [cardGrid(
      chart("GVT and each rank's clock", [gvtLine(ranks), ...clocks], 'Model time', []),
      optimistic && chart('How far each clock is ahead of GVT',
        rankLines(ranks, at => at('clock') - at('gvt')), 'Model time', [0]),
      optimistic && chart(few ? 'Efficiency' : 'Efficiency so far',
        rankLines(ranks, few ? efficiencyBetween : efficiencySoFar, EFFICIENCY_STEPS),
        '% of events that stood', [0, 100]),
      activityCard(stats))];
  },
});
