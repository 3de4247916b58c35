// Scales and their ticks.

/** @typedef {[value: number, label: string]} Tick */

/**
 * Halves keep the widest spans from overflowing.
 * @param {Span} from
 * @param {Span} to
 * @returns {(value: number) => number}
 */
function scale([low, high], [start, end]) {
  return value => {
    const share = (value / 2 - low / 2) / (high / 2 - low / 2);
    return start * (1 - share) + end * share;
  };
}

/**
 * Whether doubles are dense enough in the span to draw it.
 * @param {Span} span
 */
function isDrawable([low, high]) {
  return high - low > Math.max(1e-12 * Math.abs(low), 1e-290);
}

/**
 * A span that can be drawn, with a margin of the given share.
 * @param {Span} span
 * @returns {Span}
 */
function widened([low, high], share = 0) {
  if (low > high) return [0, 1];
  const aroundOneValue = Math.abs(low) > 1e-280 ? Math.abs(low) / 100 : 1;
  const margin = isDrawable([low, high]) ? high * share - low * share : aroundOneValue;
  return [Math.max(low - margin, -Number.MAX_VALUE), Math.min(high + margin, Number.MAX_VALUE)];
}

/**
 * Multiples of 1, 2 or 5 times a power of ten.
 * @param {Span} span
 * @param {number} most
 * @returns {Tick[]}
 */
function roundTicks([low, high], most) {
  const rough = high / most - low / most, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find(factor => factor * power >= rough) || 10);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const digits = Math.max(1, Math.min(15, Math.ceil(Math.log10(size / step)) + 2));
  const first = Math.ceil(low / step - 1e-9), last = Math.floor(high / step + 1e-9);
  return Array.from({length: last - first + 1}, (_, i) => {
    const value = (first + i) * step;
    return [value, formatNumber(value, digits)];
  });
}

/**
 * Names at 0, 1, 2 and so on, as many as fit.
 * @param {string[]} names
 * @param {Span} span
 * @param {number} most
 * @returns {Tick[]}
 */
function namedTicks(names, [low, high], most) {
  const every = Math.ceil((high - low) / most), letters = Math.max(12, 12 * most / (high - low));
  return names.flatMap((name, at) => (at >= low && at <= high && at % every === 0
    ? [/** @type {Tick} */ ([at, shortened(name, Math.floor(letters))])] : []));
}
