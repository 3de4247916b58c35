// A chart for each chosen family of sampled variables.

const FAMILIES_AT_FIRST = 4;

addSection({
  id: 'trajectories',
  title: 'Trajectories',
  place: 40,
  build({samples}, zoom) {
    if (!samples) return null;
    if (!samples.length)
      return [note('No samples were recorded. List variables under record.samples in the model.')];
    const frequencies = frequencyFamilies(samples);
    const choices = samples.filter(family => !frequencies.includes(family))
      .map((family, place) => ({name: family.all.name, family, place}));
    if (!choices.length) return null;
    return [picker('variables', choices, choices.slice(0, FAMILIES_AT_FIRST), chosen =>
      cardGrid(...chosen.map(({name, family, place}) => card(name,
        lineChart(linesOfFamily(family, place),
          {zoom, xLabel: 'Model time', height: 170, gaps: family.notFinite}),
        note(...describeSamples(family))))))];
  },
});
