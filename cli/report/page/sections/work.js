// The counts of each type and each rank, and the mechanisms that produced them.

/** @type {(keyof Mechanisms)[]} */
const OPTIMISTIC_MECHANISMS = ['sync', 'state_events', 'estimator', 'sampling_interval',
  'cancellation', 'gvt', 'gvt_period', 'state_saving', 'window', 'partition'];

/**
 * @param {Counts[]} rows
 * @param {boolean} optimistic
 * @returns {[string, (row: Counts) => Content][]}
 */
function countColumns(rows, optimistic) {
  const bar = metersFor(rows.map(row => row.events_committed));
  /** @type {ReturnType<typeof countColumns>} */
  const ofOptimism = [
    ['Efficiency', row => formatShare(row.efficiency)],
    ['Rollbacks', row => formatNumber(row.rollbacks)],
    ['Anti-messages', row => formatNumber(row.anti_messages)]];
  return [
    ['Components', row => formatNumber(row.components)],
    ['Events', row => bar(row.events_committed)],
    ...(optimistic ? ofOptimism : []),
    ['Solver steps', row => formatNumber(row.solver_steps)],
    ['Discarded', row => formatShare(row.solver_steps_discarded / row.solver_steps)]];
}

addSection({
  id: 'work',
  title: 'Types and ranks',
  place: 100,
  build({stats}) {
    if (!stats) return null;
    const optimistic = stats.sync === 'optimistic', ranks = stats.per_rank;
    const types = [...stats.per_type].sort((a, b) => b.events_committed - a.events_committed);
    const mechanisms = OPTIMISTIC_MECHANISMS.filter(name => name in stats)
      .map(name => `${name.replace('_', ' ')}: ${stats[name]}`);
    return [
      types.length > 0 && card('By type', table(types, [['Type', row => row.type],
        ...countColumns(types, optimistic),
        ['Executing', row => formatSeconds(row.executing_seconds)]])),
      ranks.length > 1 && card('By rank', table(ranks, [['Rank', row => String(row.rank)],
        ...countColumns(ranks, optimistic),
        ['Peak memory', row => formatBytes(row.peak_rss_bytes)]])),
      optimistic && note(mechanisms.join(' · '))];
  },
});
