// What to try next. docs/commands.md states every rule. Text between backquotes is shown as code.

const SHORTEST_TIMED_RUN = 0.5;
const WASTEFUL_EFFICIENCY = 0.9;
const MOST_ADVICE = 4;

/**
 * The share of all ranks' wall time; 0 in a run too short to tell.
 * @param {Stats} stats
 * @param {string} activity
 */
function timeShare({seconds, run_seconds}, activity) {
  return run_seconds >= SHORTEST_TIMED_RUN ? seconds[activity] / sum(Object.values(seconds)) : 0;
}

/** @param {Stats} stats */
function isWasteful(stats) {
  return stats.rollbacks > 0 && stats.efficiency < WASTEFUL_EFFICIENCY;
}

/** @param {Stats} stats */
function otherPartition(stats) {
  return stats.partition === 'graph' ? '`--partition block`' : '`--partition graph`';
}

/**
 * The most pressing first.
 * @type {Record<string, (stats: Stats, data: ReportData) => string | false>}
 */
const ADVICE_RULES = {
  optimism(stats) {
    const fixed = stats.window === 'adaptive' ? 'a short fixed `--window`' : 'a shorter `--window`';
    const window = stats.window === 'unbounded' ? '`--window adaptive`' : fixed;
    return stats.rollbacks > 0 && stats.efficiency < 0.6 &&
      `Only ${formatShare(stats.efficiency)} of the executed events stood. Run less far ahead ` +
      `with ${window}, or compare with \`--sync conservative\`.`;
  },
  estimates(stats) {
    const share = stats.early_event_rollbacks / stats.primary_rollbacks;
    const estimator = stats.estimator === 'quadratic' ? '' : '`--estimator quadratic`, ';
    return isWasteful(stats) && share >= 0.2 &&
      `State events that came before their estimate caused ${formatShare(share)} of the primary ` +
      `rollbacks. Try ${estimator}a shorter \`--sampling-interval\` or ` +
      '`--state-events presimulate`.';
  },
  cascades(stats) {
    const share = stats.secondary_rollbacks / stats.rollbacks;
    return isWasteful(stats) && stats.cancellation === 'aggressive' && share >= 0.25 &&
      `Anti-messages caused ${formatShare(share)} of the rollbacks. \`--cancellation lazy\` ` +
      'spares those whose message would be sent again unchanged.';
  },
  laziness(stats) {
    const share = stats.anti_messages_spared / (stats.anti_messages + stats.anti_messages_spared);
    return isWasteful(stats) && stats.cancellation === 'lazy' && share < 0.05 &&
      `Lazy cancellation spared only ${formatShare(share)} of the anti-messages. ` +
      '`--cancellation aggressive` stops wrong work sooner.';
  },
  blocking(stats) {
    const share = timeShare(stats, 'waiting') + timeShare(stats, 'gvt');
    return stats.sync === 'conservative' && stats.ranks > 1 && share >= 0.5 &&
      `The ranks spent ${formatShare(share)} of their time waiting or agreeing on a safe time. ` +
      '`--sync optimistic` needs no lookahead.';
  },
  balance(stats) {
    const busiest = least(stats.per_rank, rank => -rank.seconds.executing);
    if (!busiest || stats.run_seconds < SHORTEST_TIMED_RUN) return false;
    const mean = sum(stats.per_rank.map(rank => rank.seconds.executing)) / stats.ranks;
    const ratio = busiest.seconds.executing / mean;
    return ratio >= 1.5 && stats.components > stats.ranks &&
      `Rank ${busiest.rank} executed events for ${formatNumber(ratio, 2)} times as long as the ` +
      "mean rank. `--partition graph` with `--weights` and this run's folder balances the times " +
      'that each type took.';
  },
  idleRanks: stats => stats.components < stats.ranks &&
    `There are ${counted(stats.ranks, 'rank')} for ${counted(stats.components, 'component')}, ` +
    'and a component never spans ranks. Use fewer.',
  waiting(stats) {
    const share = timeShare(stats, 'waiting');
    return stats.sync === 'optimistic' && stats.ranks > 1 && share >= 0.5 &&
      `The ranks had nothing to run for ${formatShare(share)} of their time. Try fewer ranks` +
      `${Number(stats.window) >= 0 ? ', or a longer `--window`' : ''}.`;
  },
  messages(stats) {
    const share = timeShare(stats, 'communicating');
    return stats.ranks > 1 && share >= 0.4 &&
      `Communication took ${formatShare(share)} of the time. Give each rank a core of its own, ` +
      `then try fewer ranks or ${otherPartition(stats)}.`;
  },
  gvt(stats) {
    const share = timeShare(stats, 'gvt');
    return stats.sync === 'optimistic' && share >= 0.25 &&
      `Computing GVT took ${formatShare(share)} of the time. Try ` +
      `${stats.gvt === 'barrier' ? '`--gvt async`' : 'a larger `--gvt-period`'}.`;
  },
  replay(stats) {
    const share = stats.events_replayed / stats.events_committed;
    return isNumber(share) && share >= 0.5 &&
      `Rebuilding states took ${counted(stats.events_replayed, 'replayed event')}, ` +
      `${formatShare(share)} of those committed. Save more often, with a smaller ` +
      '`--state-saving`.';
  },
  writing(stats) {
    const share = timeShare(stats, 'writing');
    return share >= 0.3 && `Writing took ${formatShare(share)} of the time. List less under ` +
      '`record` in the model, or sample less often.';
  },
  parallel: stats => stats.ranks === 1 && stats.components > 1 && stats.run_seconds >= 2 &&
    timeShare(stats, 'executing') >= 0.5 &&
    `One rank ran ${counted(stats.components, 'component')} for ` +
    `${formatSeconds(stats.run_seconds)}. ` +
    '`mpirun -n 2` gives the same results, and may be faster.',
  trace: (stats, data) => isWasteful(stats) && !data.offenders &&
    'Run with `--trace` to see which components cause the rollbacks.',
};

/** @param {Stats} stats */
function adviceWithoutFindings(stats) {
  return stats.run_seconds < SHORTEST_TIMED_RUN
    ? `The run took ${formatSeconds(stats.run_seconds)}, too little to be worth tuning.`
    : 'Nothing stands out in the rollbacks, the balance of the ranks or the use of time.';
}

addSection({
  id: 'advice',
  title: 'What to try next',
  place: 10,
  build(data) {
    const {stats} = data;
    if (!stats) return null;
    const failed = data.results && data.results.error;
    const found = Object.values(ADVICE_RULES).flatMap(rule => rule(stats, data) || []);
    if (failed && !found.length) return null;
    const sentences = found.length ? found.slice(0, MOST_ADVICE) : [adviceWithoutFindings(stats)];
    return [card('', element('ul', 'advice', ...sentences.map(sentence => element('li', '',
      ...sentence.split('`').map((part, i) => (i % 2 ? element('code', '', part) : part))))))];
  },
});
