// What all charts share: axes, a clipped area, zooming by dragging, and values under the pointer.

/** @typedef {{heading: string, rows: [label: string, value: string, colour?: string][]}} Tip */
/**
 * Positions are pixels from the top left of the area inside the axes.
 * @typedef {object} Frame
 * @property {Span} span
 * @property {number} width
 * @property {number} height
 * @property {(value: number) => number} x
 * @property {(value: number) => number} y
 */
/**
 * @typedef {object} PlotOptions
 * @property {Zoom} zoom
 * @property {number} height
 * @property {string} xLabel
 * @property {string} [yLabel]
 * @property {string[]} [xNames] for an axis of names
 * @property {(span: Span) => {span: Span, ticks: Tick[]}} yAxis
 * @property {(frame: Frame) => SVGElement[]} draw
 * @property {(frame: Frame, x: number, y: number) => ?{at: number, tip: Tip}} explain
 */

const MARGIN = {top: 10, right: 22, bottom: 42};
const LETTER_WIDTH = 6.8;
const TICK_SPACING = 80;
const SHORTEST_DRAG = 6;

/**
 * For a path: short, and within the range that browsers draw.
 * @param {number} position
 */
function pixel(position) {
  return Math.round(100 * Math.max(-1e7, Math.min(1e7, position))) / 100;
}

/**
 * @param {Frame} frame
 * @param {PlotOptions} options
 * @param {Tick[]} yTicks
 * @param {number} left
 */
function drawAxes({span, width, height, x, y}, {xLabel, yLabel, xNames}, yTicks, left) {
  const most = Math.max(2, width / TICK_SPACING);
  const xTicks = xNames ? namedTicks(xNames, span, most) : roundTicks(span, most);
  const rules = [...xTicks.map(([at]) => `M${pixel(x(at))} 0v${height}`),
    ...yTicks.map(([at]) => `M0 ${pixel(y(at))}h${width}`)];
  return [
    shape('path', {class: 'rules', d: rules.join('')}),
    shape('path', {class: 'axis', d: `M0 ${height}h${width}`}),
    ...xTicks.map(([at, label]) => shape('text', {class: 'x', x: x(at), y: height + 17}, label)),
    ...yTicks.map(([at, label]) => shape('text', {class: 'y', x: -8, y: y(at)}, label)),
    shape('text', {class: 'title', x: width / 2, y: height + 36}, xLabel),
    yLabel && shape('text',
      {class: 'title', transform: `translate(${11 - left} ${height / 2}) rotate(-90)`}, yLabel)];
}

/** @param {Tip} tip */
function tipContent({heading, rows}) {
  return [element('strong', '', heading), ...rows.map(([label, value, colour]) =>
    element('div', '', colour && swatch(colour), element('span', '', label),
      element('b', '', value)))];
}

class Plot {
  /** @param {PlotOptions} options */
  constructor(options) {
    this.options = options;
    this.picture = shape('svg', {class: 'picture', role: 'img', 'aria-label': options.xLabel,
      height: options.height + MARGIN.top + MARGIN.bottom});
    this.cursor = shape('rect', {class: 'cursor', width: 0, height: options.height});
    this.tip = element('div', 'tip');
    this.reset = button('Reset zoom', () => options.zoom.reset());
    this.element = element('div', 'plot', this.picture, this.reset, this.tip);
    this.left = 0;
    /** @type {?Frame} */
    this.frame = null;
    /** @type {?number} */
    this.dragStart = null;
    this.listen();
  }

  listen() {
    const {picture, options} = this;
    options.zoom.charts.set(this.element, () => this.redraw());
    new ResizeObserver(() => this.redraw()).observe(this.element);
    picture.addEventListener('pointerdown', event => {
      if (event.button !== 0) return;
      picture.setPointerCapture(event.pointerId);
      this.hover(event);
      this.dragStart = this.positionOf(event)[0];
    });
    picture.addEventListener('pointermove', event => this.hover(event));
    picture.addEventListener('pointerup', event => this.endDrag(event));
    picture.addEventListener('pointerleave', () => this.hideTip());
    picture.addEventListener('lostpointercapture', () => (this.dragStart = null));
    picture.addEventListener('dblclick', () => options.zoom.reset());
  }

  redraw() {
    const {zoom, height, yAxis, yLabel, draw} = this.options, axis = yAxis(zoom.span);
    const letters = Math.max(4, ...axis.ticks.map(([, label]) => label.length));
    this.left = Math.ceil(letters * LETTER_WIDTH) + (yLabel ? 30 : 12);
    const width = Math.max(40, this.element.clientWidth - this.left - MARGIN.right);
    this.frame = {span: zoom.span, width, height,
      x: scale(zoom.span, [0, width]), y: scale(axis.span, [height, 0])};
    this.picture.replaceChildren(shape('g', {transform: `translate(${this.left} ${MARGIN.top})`},
      ...drawAxes(this.frame, this.options, axis.ticks, this.left),
      shape('svg', {class: 'area', width, height}, ...draw(this.frame), this.cursor)));
    this.reset.hidden = zoom.isWhole;
    this.hideTip();
  }

  /** @param {PointerEvent} event */
  positionOf(event) {
    const box = this.picture.getBoundingClientRect(), width = this.frame ? this.frame.width : 0;
    return [Math.max(0, Math.min(width, event.clientX - box.left - this.left)),
      event.clientY - box.top - MARGIN.top];
  }

  /** @param {PointerEvent} event */
  hover(event) {
    const [x, y] = this.positionOf(event);
    this.hideTip();
    if (this.dragStart !== null) return this.markBetween(this.dragStart, x);
    const found = this.frame && this.options.explain(this.frame, x, y);
    if (!found) return;
    this.markBetween(found.at - 0.5, found.at + 0.5);
    this.tip.replaceChildren(...tipContent(found.tip));
    this.tip.hidden = false;
    const beside = this.left + x + 14, size = this.tip.offsetWidth;
    const fits = beside + size <= this.element.clientWidth;
    this.tip.style.left = `${fits ? beside : Math.max(0, beside - size - 28)}px`;
    this.tip.style.top = `${Math.max(0, y - this.tip.offsetHeight / 2)}px`;
  }

  /** @param {PointerEvent} event */
  endDrag(event) {
    const {frame, dragStart} = this, [x] = this.positionOf(event);
    this.dragStart = null;
    if (!frame || dragStart === null || Math.abs(x - dragStart) < SHORTEST_DRAG) return;
    this.options.zoom.show(extent([dragStart, x].map(scale([0, frame.width], frame.span))));
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  markBetween(from, to) {
    this.cursor.setAttribute('x', String(Math.min(from, to)));
    this.cursor.setAttribute('width', String(Math.abs(to - from)));
  }

  hideTip() {
    this.tip.hidden = true;
    this.markBetween(0, 0);
  }
}
