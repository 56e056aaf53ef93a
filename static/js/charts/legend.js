// The legend of a saved picture: an entry for all that is drawn, each with a look that no other has in black and white.
// It imports nothing, so that the tests of components/chart can run it in Node.

/**
 * @typedef {object} Entry
 * @property {string} text empty if the axis says it all
 * @property {"line" | "pinned" | "paths" | "dots" | "bars" | "area" | "band" | "zone" | "gap" | "warning" | "below"} kind
 * @property {string} colour
 * @property {number[]} series the places of those that it explains
 * @property {string} [subject] the name that a pinned curve shares with the present one
 * @property {boolean} [isReference] a line to compare with, which is not solid
 * @property {number} [shade] the opacity of a band, together with the bands around it
 * @property {number[]} [dash] the lengths of strokes and gaps, in pixels; none is a solid line
 * @property {number} [symbol] of dots, or along a line
 * @property {number} [pattern] of a filled shape
 */

/** None is dotted, as pinned curves are. */
const dashes = [undefined, [8, 4], [11, 3, 2.5, 3], [18, 5], [4, 3], [11, 3, 2.5, 3, 2.5, 3]];

/** How many looks.js has. With the dashes they tell 42 lines apart. */
const symbolCount = 7;

/** More curves than this get symbols as well as dashes. */
const mostPlainCurves = 3;

/** Returns an entry for each text and kind of series. @param {any} option */
function seriesEntries({ series }) {
  /** @type {Entry[]} */
  const entries = [];
  for (const [index, { name, meaning, itemStyle }] of series.entries()) {
    if (!meaning?.Role) continue;
    const isReference = meaning.Role === "reference";
    let kind = isReference ? "line" : meaning.Role;
    if (meaning.Pinned) kind = "pinned";
    const known = entries.find((entry) => entry.text === name && entry.kind === kind);
    if (known) known.series.push(index);
    else entries.push({ text: name, kind, colour: itemStyle.color, series: [index], subject: meaning.Subject, isReference, shade: meaning.Shade });
  }
  return entries;
}

/** Returns the entries for a field's zones, gaps and warnings. Its first series holds the values. @param {any} option */
function cellEntries({ series, visualMap, grid3D, page }) {
  if (!visualMap) return [];
  const [gaps, warnings] = [1, 2];
  const hasRows = (/** @type {number} */ index) => series[index].rows[1] > 0;
  /** @type {{ label: string, color: string, value: number }[]} */
  const zones = visualMap.pieces ?? [];
  /** @type {Entry[]} */
  const entries = zones.map(({ label, color, value }) => ({ text: label, kind: "zone", colour: color, series: [0], pattern: value }));
  // In black and white, both ends of such a scale are dark.
  if (page.Diverging && !grid3D) entries.push({ text: "Below zero", kind: "below", colour: visualMap.inRange.color[1], series: [0] });
  if (hasRows(gaps)) entries.push({ text: "No value", kind: "gap", colour: "#8a94a1", series: [gaps] });
  if (hasRows(warnings)) entries.push({ text: "Value with a warning", kind: "warning", colour: "#1c2430", series: [warnings] });
  return entries;
}

/** Calls a series without a name by what its axis measures. A chart's only series needs no text if the axis says the same. @param {Entry[]} legend @param {string} measure */
function nameTheUnnamed(legend, measure) {
  for (const entry of legend) {
    entry.text ||= measure;
    if (entry.kind === "pinned" && !entry.subject) entry.text = `${measure}, pinned`;
  }
  if (legend.length === 1 && legend[0].text === measure) legend[0].text = "";
}

/** Gives each entry its dashes, its symbol or its pattern. @param {Entry[]} legend */
function chooseLooks(legend) {
  const ofKind = (/** @type {string[]} */ ...kinds) => legend.filter(({ kind }) => kinds.includes(kind));
  const [lines, pinned, dots, bands] = [ofKind("line"), ofKind("pinned"), ofKind("dots"), ofKind("band")];

  const solid = lines.find((line) => !line.isReference);
  lines.filter((line) => line !== solid).forEach((line, i) => (line.dash = dashes[(i + 1) % dashes.length]));
  ofKind("paths").forEach((paths, i) => (paths.dash = dashes[i % dashes.length]));
  dots.forEach((entry, i) => (entry.symbol = i % symbolCount));
  ofKind("bars", "area").forEach((entry, i) => (entry.pattern = i));
  bands.forEach((band, i) => (band.pattern = bands.slice(0, i).filter(({ shade }) => shade === band.shade).length));

  // A pinned curve has the symbol of its present curve, but hollow. Among dots, symbols on a present line would look like data.
  const wantsSymbols = pinned.length > 1 || lines.length > mostPlainCurves;
  const linesHaveSymbols = (wantsSymbols && dots.length === 0) || lines.length >= dashes.length;
  const subjects = [...new Set([...lines, ...pinned].map(({ subject }) => subject))];
  for (const entry of [...lines, ...pinned]) {
    const place = subjects.indexOf(entry.subject);
    const hasSymbol = entry.kind === "pinned" ? pinned.length > 1 : linesHaveSymbols;
    if (hasSymbol) entry.symbol = (dots.length + place) % symbolCount;
    if (entry.kind === "pinned") entry.dash = [1.5, 3 + 3 * Math.floor(place / symbolCount)];
  }
}

/** Returns the legend of a drawing for print. @param {any} option as Go has made it */
export function legendOf(option) {
  const legend = [...seriesEntries(option), ...cellEntries(option)];
  nameTheUnnamed(legend, option.page.Measure);
  chooseLooks(legend);
  return legend;
}
