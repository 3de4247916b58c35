// Every file in sections/ adds itself here, so a new section needs no other change.

/**
 * @typedef {object} Section
 * @property {string} id
 * @property {string} title
 * @property {number} place lower ones come first
 * @property {(data: ReportData, modelTime: Zoom) => ?Content[]} build null leaves the section out
 */

/** @type {Section[]} */
const sections = [];

/** @param {Section} section */
function addSection(section) {
  sections.push(section);
}
