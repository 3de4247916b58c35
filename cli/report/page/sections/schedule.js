// A Gantt chart: a lane for each machine, a colour for each job.

/**
 * Instance files only number their jobs and machines.
 * @param {string} noun
 * @param {string} name
 */
function spelledOut(noun, name) {
  return /^\d+$/.test(name) ? `${noun} ${name}` : name;
}

/**
 * @param {string} machine
 * @param {Operation} operation
 * @param {(job: string) => string} colourOf
 * @returns {Bar}
 */
function barOfOperation(machine, [start, end, count, busy, job, step], colourOf) {
  /** @type {(heading: string, row: [string, string]) => () => Tip} */
  const tip = (heading, row) => () => ({heading, rows: [['machine', machine], row,
    ['start', formatNumber(start, 9)], ['end', formatNumber(end, 9)]]});
  if (job === undefined) {
    return {start, end, colour: 'var(--muted)', strength: Math.min(1, busy / (end - start) || 0),
      tip: tip(counted(count, 'operation'), ['busy for', formatNumber(busy)])};
  }
  return {start, end, colour: colourOf(job), label: job,
    tip: tip(spelledOut('job', job), ['operation', step || ''])};
}

addSection({
  id: 'schedule',
  title: 'Schedule',
  place: 30,
  build({schedule}, zoom) {
    if (!schedule) return null;
    if (!schedule.length) return [note('No operation was completed.')];
    const operations = schedule.flatMap(lane => lane.bars);
    const jobs = [...new Set(operations.flatMap(bar => (bar[4] === undefined ? [] : [bar[4]])))];
    const colours = new Map(jobs.sort(inNaturalOrder).map((job, i) => [job, paletteColour(i)]));
    /** @param {string} job */
    const colourOf = job => colours.get(job) || INK;
    const lanes = schedule.map(({machine, bars}) => {
      const drawn = bars.map(bar => barOfOperation(machine, bar, colourOf));
      return {name: spelledOut('machine', machine), bars: () => drawn};
    }).sort((a, b) => inNaturalOrder(a.name, b.name));
    const legend = jobs.length <= PALETTE_SIZE && element('div', 'legend',
      ...jobs.map(job => element('span', '', swatch(colourOf(job)), spelledOut('job', job))));
    return [card('', laneChart(lanes, zoom, lanes.length <= 24 ? 32 : 16), legend, note(
      `${counted(sum(operations.map(bar => bar[2])), 'operation')}, the last of which ends at ` +
        `${formatNumber(extent(operations.map(bar => bar[1]))[1])}.`,
      jobs.length > PALETTE_SIZE && `Colours repeat after ${PALETTE_SIZE} jobs.`,
      operations.some(bar => bar[2] > 1) &&
        'Thinned: a grey bar stands for several operations, and is stronger the busier it is.',
      lanes.some(lane => lane.name === 'all others') && 'The machines that came last share a lane.',
      colours.has('?') && 'There are too many job names to keep; the later ones read "?".'))];
  },
});
