// The data that the readers in cli/report/ put into the page. null stands for NaN or an infinity.

/**
 * @typedef {object} ReportData
 * @property {string} title
 * @property {string} version
 * @property {string[]} missing files that should be in the folder
 * @property {RunResults} [results]
 * @property {Stats} [stats]
 * @property {Family<Point>[]} [samples]
 * @property {Family<Mark>[]} [events]
 * @property {{machine: string, bars: Operation[]}[]} [schedule]
 * @property {[name: string, rollbacks: number, undone: number, deepest: number][]} [offenders]
 * @property {SweepMeans} [sweepMeans]
 * @property {{runs: number, failed: number, replications: number, firstError: ?string}} [sweepRuns]
 * @property {ScalingPoint[]} [scaling]
 */

/**
 * @typedef {object} RunResults
 * @property {?number} endTime
 * @property {?string} digest
 * @property {?string} error
 * @property {number} count of all results; `values` may hold fewer
 * @property {[string, ?number][]} values
 */

/** @typedef {[x: number, y: ?number, low?: ?number, high?: ?number]} Point */
/** @typedef {[first: number, last: number, count: number, low: ?number, high: ?number]} Mark */
/**
 * One operation with its labels, or several merged.
 * @typedef {[start: number, end: number, count: number, busy: number, job?: string, step?: string]}
 *   Operation
 */

/**
 * @template P
 * @typedef {{name: string, points: P[], reduced: boolean}} Recorded
 */
/** @typedef {{name: string, time: number, value: number}} Extreme */
/**
 * The names that differ only in their indices.
 * @template P
 * @typedef {object} Family
 * @property {Recorded<P>} all
 * @property {Recorded<P>[]} shown the first members
 * @property {boolean} single
 * @property {number} members
 * @property {boolean} uncounted there are more members than that
 * @property {number} rows
 * @property {number} finiteRows
 * @property {number[]} notFinite times
 * @property {?Extreme} lowest
 * @property {?Extreme} highest
 */

/**
 * @typedef {[values: string[], result: string, runs: ?number, mean: ?number, sd: ?number,
 *   low: ?number, high: ?number]} SweepRow
 * @typedef {{parameters: string[], rows: SweepRow[], allRows: number}} SweepMeans
 */

/**
 * A row of scaling.csv, as docs/benchmarks.md describes it.
 * @typedef {Record<'workload' | 'scaling' | 'simulator' | 'unit' | 'problem', string> &
 *   Record<'ranks' | 'size' | 'runs' | 'planned', number> &
 *   Record<'seconds' | 'rate' | 'rate_low' | 'rate_high' | 'speedup' | 'speedup_low' |
 *   'speedup_high' | 'lead', ?number>} ScalingPoint
 */

/**
 * stats.json, as docs/rollback.md describes it.
 * @typedef {Record<'components' | 'events_committed' | 'events_rolled_back' | 'efficiency' |
 *   'events_replayed' | 'rollbacks' | 'primary_rollbacks' | 'secondary_rollbacks' |
 *   'early_event_rollbacks' | 'mean_rollback_depth' | 'max_rollback_depth' | 'anti_messages' |
 *   'anti_messages_spared' | 'solver_steps' | 'solver_steps_discarded' | 'early_state_events',
 *   number> & {rollback_depths: number[], memory_rollbacks?: number}} Counts
 * @typedef {Counts & {seconds: Record<string, number>, peak_rss_bytes: number,
 *   messages_between_ranks: number}} Work
 * @typedef {Record<'sync' | 'state_events' | 'cancellation' | 'gvt' | 'gvt_period' |
 *   'state_saving' | 'window' | 'estimator' | 'sampling_interval' | 'partition',
 *   string>} Mechanisms
 * @typedef {{culprit: string, victim: string, rollbacks: number, events_rolled_back: number}} Blame
 * @typedef {Work & Mechanisms & {ranks: number, run_seconds: number, lookahead?: ?number,
 *   finish_seconds?: number, per_rank: (Work & {rank: number})[],
 *   per_type: (Counts & {type: string, executing_seconds: number})[],
 *   who_rolls_back_whom: Blame[], timeline: {columns: string[], rows: number[][]}}} Stats
 */

/** @typedef {[number, number]} Span */
/** @typedef {Node | string | null | undefined | false} Content */
