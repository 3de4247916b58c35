// Tables, which show their first rows until more are asked for.

const FIRST_ROWS = 12;
const MORE_ROWS = 500;

/**
 * A figure with a bar beside it.
 * @param {string} text
 * @param {number} share of the longest bar
 */
function meter(text, share) {
  const bar = element('span', 'bar');
  bar.style.width = `${100 * share || 0}%`;
  return element('span', 'meter', element('span', 'figure', text), element('span', 'track', bar));
}

/**
 * @param {number[]} values
 * @param {(value: number) => string} format
 * @returns {(value: number) => HTMLElement} meters on the scale of the greatest value
 */
function metersFor(values, format = formatNumber) {
  const most = extent(values)[1];
  return value => meter(format(value), value / most);
}

/**
 * @template Row
 * @param {Row[]} rows
 * @param {[title: string, cell: (row: Row) => Content][]} columns
 */
function table(rows, columns, firstRows = FIRST_ROWS) {
  const body = element('tbody', ''), more = button('', () => append(MORE_ROWS));
  /** @param {number} count */
  const append = count => {
    for (const row of rows.slice(body.rows.length, body.rows.length + count))
      body.append(element('tr', '', ...columns.map(([, cell]) => element('td', '', cell(row)))));
    const left = rows.length - body.rows.length;
    more.textContent = `Show more (${counted(left, 'row')} left)`;
    more.hidden = left === 0;
  };
  append(rows.length <= 1.5 * firstRows ? rows.length : firstRows);
  const titles = element('tr', '', ...columns.map(([title], i) =>
    element('th', body.querySelector(`td:nth-child(${i + 1}) .meter`) ? 'metered' : '',
      element('span', '', title))));
  return element('div', 'table', element('table', '', element('thead', '', titles), body), more);
}
