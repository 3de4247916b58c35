// Choosing what to draw from a list of any length.

const MOST_CHOICES_LISTED = 300;
const FEWEST_CHOICES_TO_SEARCH = 13;

/**
 * @param {string} what
 * @param {(matches: (name: string) => boolean) => void} onChange
 */
function searchBox(what, onChange) {
  const box = element('input', 'search');
  box.type = 'search';
  box.placeholder = `Search ${what}`;
  box.setAttribute('aria-label', box.placeholder);
  box.addEventListener('input', () => {
    const wanted = box.value.trim().toLowerCase();
    onChange(name => name.toLowerCase().includes(wanted));
  });
  return box;
}

/**
 * A button that puts an item into a set and takes it out again.
 * @template Item
 * @param {Set<Item>} chosen
 * @param {Item} item
 * @param {() => void} onChange
 * @param {Content[]} content
 */
function toggle(chosen, item, onChange, ...content) {
  const made = element('button', '', ...content);
  const show = () => made.setAttribute('aria-pressed', String(chosen.has(item)));
  made.addEventListener('click', () => {
    if (!chosen.delete(item)) chosen.add(item);
    show();
    onChange();
  });
  show();
  return made;
}

/**
 * The choices, and under them what `draw` makes of the chosen ones.
 * @template {{name: string}} Item
 * @param {string} what
 * @param {Item[]} items
 * @param {Item[]} initial
 * @param {(chosen: Item[]) => Node} draw
 */
function picker(what, items, initial, draw) {
  const chosen = new Set(initial), choices = element('div', 'choices'), drawn = element('div', '');
  const redraw = () => drawn.replaceChildren(draw(items.filter(item => chosen.has(item))));
  /** @param {(name: string) => boolean} matches */
  const list = matches => {
    const found = items.filter(item => matches(item.name));
    const more = found.length - MOST_CHOICES_LISTED;
    choices.replaceChildren(...present([
      ...found.slice(0, MOST_CHOICES_LISTED).map(item => toggle(chosen, item, redraw, item.name)),
      note(more > 0 && `Search to find the other ${formatNumber(more)}.`,
        !found.length && 'Nothing matches.')]));
  };
  list(() => true);
  redraw();
  const search = items.length >= FEWEST_CHOICES_TO_SEARCH && searchBox(what, list);
  return element('div', '', items.length > 1 && element('div', 'picker', search, choices), drawn);
}
