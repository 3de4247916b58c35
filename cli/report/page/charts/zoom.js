// The part of an axis that is in view. Charts that share a Zoom move together.

class Zoom {
  /** @param {Span} whole */
  constructor(whole) {
    this.whole = widened(whole);
    this.span = this.whole;
    /** @type {Map<Element, () => void>} */
    this.charts = new Map();
  }

  /** @param {Span} span */
  show(span) {
    if (!isDrawable(span)) return;
    this.span = span;
    for (const [chart, redraw] of this.charts) {
      if (chart.isConnected) redraw();
      else this.charts.delete(chart);
    }
  }

  reset() {
    this.show(this.whole);
  }

  get isWhole() {
    return this.span === this.whole;
  }
}

/** @param {ReportData} data */
function modelTimeOf({results, samples = [], events = [], schedule = []}) {
  return new Zoom(extent([
    0, results && results.endTime,
    ...samples.flatMap(family => extent(family.all.points.map(point => point[0]))),
    ...events.flatMap(family => extent(family.all.points.flatMap(mark => [mark[0], mark[1]]))),
    ...schedule.flatMap(lane => extent(lane.bars.flatMap(bar => [bar[0], bar[1]])))]));
}
