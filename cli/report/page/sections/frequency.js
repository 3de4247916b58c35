// The frequencies of a grid, in one chart.

const MOST_FREQUENCY_FAMILIES = 6;

/**
 * Those that this section draws. The rest are trajectories.
 * @param {Family<Point>[]} samples
 */
function frequencyFamilies(samples) {
  return samples.filter(family => family.all.name.endsWith('.frequency'))
    .slice(0, MOST_FREQUENCY_FAMILIES);
}

/**
 * A grid's extremes are located exactly, so they may lie beyond the samples.
 * @param {[string, ?number][]} results
 */
function locatedFrequencies(results) {
  const found = results.filter(([name]) => /\.frequency_(min|max)$/.test(name));
  const listed = found.slice(0, 2 * MOST_FREQUENCY_FAMILIES)
    .map(([name, hertz]) => `${name} ${formatNumber(hertz)} Hz`);
  return found.length > 0 && `Located between the samples: ${listed.join(', ')}.`;
}

addSection({
  id: 'frequency',
  title: 'Frequency',
  place: 20,
  build({samples = [], results}, zoom) {
    const families = frequencyFamilies(samples);
    if (!families.length) return null;
    /** @type {Line[]} */
    const lines = [];
    for (const family of families) lines.push(...linesOfFamily(family, lines.length));
    if (families[0].single && lines.length > 1) lines[0].look = 'strong';
    const gaps = families.flatMap(family => family.notFinite);
    return [card(lines.length === 1 ? lines[0].name : '',
      lineChart(lines, {zoom, xLabel: 'Model time', yLabel: 'Hz', height: 300, gaps}),
      ...families.map(family => note(`${family.all.name}:`, ...describeSamples(family))),
      note(locatedFrequencies(results ? results.values : [])))];
  },
});
