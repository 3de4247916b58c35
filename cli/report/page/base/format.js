// Numbers and names as they are shown.

const NO_NUMBER = '–';

/**
 * @param {unknown} value
 * @returns {value is number}
 */
function isNumber(value) {
  return Number.isFinite(value);
}

/**
 * Rounded to so many significant digits, but never before the decimal point.
 * @param {?number} [value]
 */
function formatNumber(value, digits = 6) {
  if (!isNumber(value)) return NO_NUMBER;
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4))
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  const rounded = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return String(rounded).replace(/\d+/, whole => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/**
 * @param {number} value
 * @param {number} step between units
 * @param {string[]} units
 */
function formatInUnits(value, step, units) {
  if (!isNumber(value)) return NO_NUMBER;
  let unit = 0;
  for (; value >= step && unit + 1 < units.length; unit++) value /= step;
  return formatNumber(value, 3) + units[unit];
}

/** @param {number} count */
function formatShort(count) {
  return formatInUnits(count, 1000, ['', 'k', 'M', 'G']);
}

/** @param {number} bytes */
function formatBytes(bytes) {
  return formatInUnits(bytes, 1024, [' B', ' KiB', ' MiB', ' GiB']);
}

/** @param {number} seconds */
function formatSeconds(seconds) {
  return formatInUnits(seconds * 1e6, 1000, [' µs', ' ms', ' s']);
}

/** @param {number} share */
function formatShare(share) {
  return isNumber(share) ? `${Math.round(1000 * share) / 10}%` : NO_NUMBER;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * Cut in the middle, since names tend to differ at their ends.
 * @param {string} text
 * @param {number} most
 */
function shortened(text, most) {
  const letters = [...text], head = Math.floor((most - 1) / 2);
  if (letters.length <= most) return text;
  return [...letters.slice(0, head), '…', ...letters.slice(head + 1 - most)].join('');
}
