// Puts the page together.

function themeButton() {
  const {classList} = document.documentElement;
  const preference = matchMedia('(prefers-color-scheme: dark)');
  /** @param {boolean} dark */
  const choose = dark => {
    made.textContent = classList.toggle('dark', dark) ? 'Light' : 'Dark';
  };
  const made = button('', () => choose(!classList.contains('dark')));
  preference.addEventListener('change', () => choose(preference.matches));
  choose(preference.matches);
  return made;
}

/**
 * A file that was edited into something unforeseen costs one section, not the page.
 * @param {Section} section
 * @param {ReportData} data
 * @param {Zoom} modelTime
 */
function contentOf(section, data, modelTime) {
  try {
    return section.build(data, modelTime);
  } catch (error) {
    console.error(error);
    return [element('p', 'problem', `This section could not be drawn: ${error}`)];
  }
}

/** @param {ReportData} data */
function subtitleOf({stats, sweepMeans, scaling}) {
  const varied = sweepMeans && sweepMeans.parameters.join(', ');
  return present([stats && `${stats.sync} run on ${counted(stats.ranks, 'rank')}`,
    sweepMeans && (varied ? `sweep of ${varied}` : 'replications'),
    scaling && 'scaling benchmark']).join(' · ');
}

/** @param {ReportData} data */
function showReport(data) {
  const main = element('main', ''), links = element('nav', ''), modelTime = modelTimeOf(data);
  for (const section of sections.sort((a, b) => a.place - b.place)) {
    const content = contentOf(section, data, modelTime);
    if (!content) continue;
    const part = element('section', '', element('h2', '', section.title), ...content);
    const link = element('a', '', section.title);
    part.id = section.id;
    link.href = `#${section.id}`;
    main.append(part);
    links.append(link);
  }
  document.title = `${data.title} · hywarp report`;
  document.body.append(
    element('header', '', element('span', 'brand', 'hywarp'), links, themeButton()),
    element('div', 'heading', element('h1', '', data.title), element('p', '', subtitleOf(data)),
      note('Point at a chart for values. Drag to zoom, double-click to zoom out.')),
    main,
    element('footer', '', `Written by hywarp ${data.version}`));
}

showReport(JSON.parse(/** @type {Element} */ (document.getElementById('data')).textContent || ''));
