// What went wrong, if anything, and the headline figures.

/** @param {ReportData} data */
function problemsOf({results, stats, sweepRuns, scaling, missing}) {
  return [
    (results || stats) && sweepRuns && 'This folder holds both a run and a sweep, which may be ' +
      'of different models. Give each its own --out folder to see them apart.',
    results && results.error &&
      `The run failed, and this page shows what had committed by then. ${results.error}`,
    missing.includes('results.json') &&
      'The run has not finished, or was stopped. This page shows the whole rows written so far.',
    sweepRuns && sweepRuns.failed > 0 &&
      `${formatNumber(sweepRuns.failed)} of ${counted(sweepRuns.runs, 'run')} failed, and the ` +
      `means leave them out. The first said: ${sweepRuns.firstError}`,
    ...(scaling ? scalingProblems(scaling) : []),
    missing.length > 0 && `Missing from the folder: ${missing.join(', ')}.`];
}

/**
 * @param {Stats} stats
 * @returns {Parameters<typeof tiles>[0]}
 */
function headlineFigures(stats) {
  /** @type {Parameters<typeof tiles>[0]} */
  const ofOptimism = [
    ['Efficiency', formatShare(stats.efficiency),
      `${counted(stats.events_rolled_back, 'event')} undone`],
    ['Rollbacks', formatNumber(stats.rollbacks), counted(stats.anti_messages, 'anti-message')]];
  const seconds = stats.run_seconds + (stats.finish_seconds || 0);
  return [
    ['Events', formatNumber(stats.events_committed),
      `in ${counted(stats.components, 'component')}`],
    ['Wall time', formatSeconds(seconds),
      `${formatShort(stats.events_committed / seconds)} events per second`],
    ...(stats.sync === 'optimistic' ? ofOptimism : []),
    ['Peak memory', formatBytes(stats.peak_rss_bytes),
      stats.ranks > 1 ? 'on the largest rank' : '']];
}

addSection({
  id: 'overview',
  title: 'Overview',
  place: 0,
  build(data) {
    const {results, stats, sweepRuns} = data, figures = stats ? headlineFigures(stats) : [];
    if (results) {
      const digest = results.digest ? `digest ${results.digest}` : '';
      figures.unshift(['Model time', formatNumber(results.endTime), digest]);
    }
    if (sweepRuns) {
      const {runs, replications, failed} = sweepRuns;
      figures.push(['Runs', formatNumber(runs)],
        ['Combinations', formatNumber(runs / replications)],
        ['Replications', formatNumber(replications)], ['Failed runs', formatNumber(failed)]);
    }
    figures.push(...scalingHeadlines(data.scaling || []));
    const problems = present(problemsOf(data)).map(text => element('p', 'problem', text));
    return [...problems, tiles(figures)];
  },
});
