// How deep rollbacks went, and who caused them.

const MOST_BLAMED_TYPES = 8;

/**
 * @param {number} bin
 * @param {number} bins
 */
function depthsOfBin(bin, bins) {
  if (bin < 2) return String(bin);
  const first = formatNumber(2 ** (bin - 1));
  return bin === bins - 1 ? `${first} or more` : `${first} to ${formatNumber(2 ** bin - 1)}`;
}

/** @param {Stats} stats */
function depthCard({rollback_depths: counts, mean_rollback_depth, max_rollback_depth}) {
  const [first, last] = extent(counts.map((count, bin) => (count > 0 ? bin : null)));
  const bins = [...counts.keys()].slice(first, last + 1), bar = metersFor(counts);
  return card('Rollback depths',
    table(bins, [['Events undone', bin => depthsOfBin(bin, counts.length)],
      ['Rollbacks', bin => bar(counts[bin])]], counts.length),
    note(`The mean is ${formatNumber(mean_rollback_depth, 3)}, and the deepest undid ` +
      `${counted(max_rollback_depth, 'event')}.`));
}

/**
 * @param {Blame[]} pairs
 * @param {'culprit' | 'victim'} role
 * @returns {string[]} the types in that role, those with the most events undone first
 */
function typesByBlame(pairs, role) {
  return [...grouped(pairs, pair => pair[role])]
    .map(([type, own]) => ({type, undone: sum(own.map(pair => pair.events_rolled_back))}))
    .sort((a, b) => b.undone - a.undone).map(one => one.type);
}

/** @param {Blame[]} pairs */
function blameCard(pairs) {
  const culprits = typesByBlame(pairs, 'culprit'), victims = typesByBlame(pairs, 'victim');
  const most = extent(pairs.map(pair => pair.events_rolled_back))[1];
  /** @type {(victim: string) => [string, (culprit: string) => Content]} */
  const column = victim => [victim, culprit => {
    const pair = pairs.find(one => one.culprit === culprit && one.victim === victim);
    if (!pair) return null;
    const cell = element('span', 'heat', formatNumber(pair.events_rolled_back));
    cell.style.setProperty('--heat', String(Math.sqrt(pair.events_rolled_back / most) || 0));
    cell.title = `${culprit} rolled back ${victim} ${counted(pair.rollbacks, 'time')}`;
    return cell;
  }];
  const matrix = table(culprits,
    [['', culprit => culprit], ...victims.slice(0, MOST_BLAMED_TYPES).map(column)]);
  matrix.classList.add('matrix');
  return card('Who rolls back whom', matrix, note(
    'Events undone. A row is the type that sent the message, a column the type that went back.',
    victims.length > MOST_BLAMED_TYPES &&
      `Cut to the ${MOST_BLAMED_TYPES} worst hit of ${counted(victims.length, 'type')}.`));
}

/**
 * @param {NonNullable<ReportData['offenders']>} offenders
 * @param {string} kind
 * @param {string} remark
 */
function offenderCard(offenders, kind, remark) {
  const bar = metersFor(offenders.map(row => row[2]));
  /** @type {[string, (row: offenders[0]) => Content][]} */
  const columns = [[kind, row => row[0]], ['Events undone', row => bar(row[2])],
    ['Rollbacks', row => formatNumber(row[1])], ['Deepest', row => formatNumber(row[3])]];
  if (!offenders.some(row => isNumber(row[3]))) columns.pop();
  return card('Worst offenders', table(offenders, columns, 8), note(remark));
}

/** @param {Blame[]} pairs */
function offendingTypeCard(pairs) {
  const byCulprit = grouped(pairs, pair => pair.culprit);
  return offenderCard(typesByBlame(pairs, 'culprit').map(type => {
    const own = byCulprit.get(type) || [];
    return [type, sum(own.map(pair => pair.rollbacks)),
      sum(own.map(pair => pair.events_rolled_back)), NaN];
  }), 'Type', 'Run with --trace to see single components.');
}

/** @param {Stats} stats */
function causeCard({primary_rollbacks, early_event_rollbacks, secondary_rollbacks, rollbacks,
  memory_rollbacks = 0}) {
  /** @type {[string, number][]} */
  const causes = [['straggler', primary_rollbacks - early_event_rollbacks - memory_rollbacks],
    ['early state event', early_event_rollbacks], ['anti-message', secondary_rollbacks]];
  if (memory_rollbacks > 0) causes.push(['lack of memory', memory_rollbacks]);
  const bar = metersFor(causes.map(cause => cause[1]));
  return card('Causes', table(causes, [['Cause', cause => cause[0]],
    ['Rollbacks', cause => bar(cause[1])], ['Share', cause => formatShare(cause[1] / rollbacks)]]),
  note('A straggler is a message that arrives in the past of its receiver. An early state event',
    'sends one because it came before its estimate. An anti-message cancels a message that was',
    'already handled.'));
}

addSection({
  id: 'rollbacks',
  title: 'Rollbacks',
  place: 90,
  build({stats, offenders = []}) {
    const traced = offenders.length > 0 && offenderCard(offenders, 'Component',
      `The ${counted(offenders.length, 'component')} whose messages undid the most, each element ` +
      'of an array by itself.');
    if (!stats || stats.sync !== 'optimistic') return traced ? [traced] : null;
    if (!stats.rollbacks) return [note('Nothing was rolled back.')];
    const pairs = stats.who_rolls_back_whom;
    return [cardGrid(blameCard(pairs), causeCard(stats), traced || offendingTypeCard(pairs),
      depthCard(stats))];
  },
});
