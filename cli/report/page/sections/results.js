// The values of results.json.

addSection({
  id: 'results',
  title: 'Results',
  place: 60,
  build({results}) {
    if (!results || !results.count) return null;
    const {values, count} = results, listed = element('div', 'results');
    /** @param {(name: string) => boolean} matches */
    const list = matches => listed.replaceChildren(...values.filter(([name]) => matches(name))
      .map(([name, value]) => element('div', '', element('span', '', name),
        element('b', '', value === null ? 'not finite' : formatNumber(value, 9)))));
    list(() => true);
    return [card('', values.length > 30 && searchBox('results', list), listed,
      note(count > values.length && `Cut to ${formatNumber(values.length)} of the ` +
        `${formatNumber(count)} results in results.json.`))];
  },
});
