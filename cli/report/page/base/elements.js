// Building the page. Strings always become text nodes, so no name is ever read as markup.

/**
 * @param {Content[]} content
 * @returns {(Node | string)[]}
 */
function present(content) {
  return content.flatMap(one => (one ? [one] : []));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Content[]} content
 */
function element(tag, className, ...content) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...present(content));
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Content[]} content
 */
function shape(tag, attributes, ...content) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...present(content));
  return made;
}

/**
 * @template {HTMLElement | SVGElement} Target
 * @param {Target} target
 * @param {string} colour
 */
function painted(target, colour) {
  target.style.color = colour;
  return target;
}

const PALETTE_SIZE = 10;
const INK = 'var(--ink)';

/** @param {number} index */
function paletteColour(index) {
  return `var(--series-${index % PALETTE_SIZE})`;
}

/** @param {string} colour */
function swatch(colour) {
  return painted(element('span', 'swatch'), colour);
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const made = element('button', '', label);
  made.addEventListener('click', action);
  return made;
}

/** @param {Content[]} sentences */
function note(...sentences) {
  const text = present(sentences).join(' ');
  return text ? element('p', 'note', text) : null;
}

/**
 * @param {string} title
 * @param {Content[]} content
 */
function card(title, ...content) {
  return element('article', 'card', title && element('h3', '', title), ...content);
}

/**
 * Side by side, as far as they fit.
 * @param {Content[]} cards
 */
function cardGrid(...cards) {
  return element('div', 'cards', ...cards);
}

/** @param {[label: string, value: string, detail?: string][]} figures */
function tiles(figures) {
  return element('div', 'tiles', ...figures.map(([label, value, detail]) =>
    element('div', 'tile', element('div', 'label', label), element('div', 'value', value),
      detail && element('div', 'detail', detail))));
}
