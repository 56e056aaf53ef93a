// Draws a chart anew as a picture for print: a title, a legend, the chart at a fixed width, and notes.
import { format, graphic, init, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { camera } from "./camera.js";
import { legendOf } from "./legend.js";
import { dress, paper, sample, sampleWidth } from "./looks.js";
import { complete } from "./option.js";

use([SVGRenderer]);

// In pixels of an SVG. A PNG has three times as many.
const width = 720;
const margin = 12;
const pixelRatio = 3;

/** @typedef {import("./legend.js").Entry} Entry */
/** @typedef {{ fill: string, font: string, lineHeight: number }} Lettering */
/** @typedef {{ x: number, y: number, lines: string[], lettering: Lettering, entries?: Entry[] }} Block a text, after the samples of any entries */

/** @param {any} option @param {number} size in pixels @returns {Lettering} */
function letteringOf({ textStyle }, size, weight = "normal") {
  return { fill: textStyle.color, font: `${weight} ${size}px ${textStyle.fontFamily}`, lineHeight: size + 5 };
}

/** @param {string} text @param {Lettering} lettering */
const widthOf = (text, { font }) => format.getTextRect(text, font).width;

/** Breaks a text into lines at its spaces, and within a word that is longer than a line. @param {string} text @param {Lettering} lettering @param {number} room */
function wrap(text, lettering, room) {
  const fits = (/** @type {string} */ line) => widthOf(line, lettering) <= room * 0.96; // an SVG may be shown in a wider font
  const lines = [];
  let line = "";
  for (const word of text.split(/[ \n]+/)) {
    if (line && fits(`${line} ${word}`)) {
      line += ` ${word}`;
      continue;
    }
    if (line) lines.push(line);
    line = "";
    for (const character of word) {
      if (!fits(line + character)) {
        lines.push(line);
        line = "";
      }
      line += character;
    }
  }
  return line ? [...lines, line] : lines;
}

/** Sets a legend in rows. Entries with the same text share one place. @param {Entry[]} legend @param {Lettering} lettering @param {number} top */
function setLegend(legend, lettering, top) {
  const indent = sampleWidth + 6;
  /** @type {Block[]} */
  const blocks = [];
  let [x, y, bottom] = [margin, top, top];
  for (const text of new Set(legend.map((entry) => entry.text).filter(Boolean))) {
    const lines = wrap(text, lettering, width - 2 * margin - indent);
    const needed = indent + 1.04 * Math.max(...lines.map((line) => widthOf(line, lettering)));
    if (x > margin && x + needed > width - margin) [x, y] = [margin, bottom];
    blocks.push({ x: x + indent, y, lines, lettering, entries: legend.filter((entry) => entry.text === text) });
    x += needed + 14;
    bottom = Math.max(bottom, y + lines.length * lettering.lineHeight + 4);
  }
  return { blocks, bottom };
}

/** Returns the height of the chart itself, which grows so that each row has room for its name. @param {any} option */
function chartHeight({ grid3D, yAxis, visualMap }) {
  if (grid3D) return 564;
  const namedRows = visualMap && yAxis.ticks ? Math.min(yAxis.ticks.length, 60) : 0;
  return Math.max(visualMap ? 460 : 410, 150 + 17 * namedRows, 110 + 32 * (yAxis.data?.length ?? 0));
}

/** Places the texts around a chart, and returns them with the room that they take. @param {any} option as Go has made it @param {Entry[]} entries */
function layOut(option, entries) {
  const { page } = option;
  const paragraphs = (/** @type {string[]} */ texts, /** @type {Lettering} */ style) => texts.flatMap((text) => wrap(text, style, width - 2 * margin));
  const [titleStyle, noteStyle] = [letteringOf(option, 15, "bold"), letteringOf(option, 12)];
  const title = { x: margin, y: 8, lines: paragraphs([page.Title], titleStyle), lettering: titleStyle };
  const legend = setLegend(entries, letteringOf(option, 13), title.y + title.lines.length * titleStyle.lineHeight + 8);
  const top = legend.bottom;
  const notes = { x: margin, y: top + chartHeight(option) + 2, lines: paragraphs([page.Note, page.Footnote], noteStyle), lettering: noteStyle };
  const bottom = notes.lines.length * noteStyle.lineHeight + 8;
  /** @type {Block[]} */
  const blocks = [title, ...legend.blocks, notes];
  return { blocks, top, bottom, height: top + chartHeight(option) + bottom };
}

/** Fits a flat chart's grid and axes to the page. @param {any} option as completed @param {number} top @param {number} bottom */
function fitToPage(option, top, bottom) {
  const [[grid], [xAxis], [yAxis]] = [[option.grid].flat(), [option.xAxis].flat(), [option.yAxis].flat()];
  grid.top = top + 20;
  const lettering = letteringOf(option, option.textStyle.fontSize);
  xAxis.name = wrap(xAxis.name, lettering, width - 120).join("\n");
  yAxis.name = wrap(yAxis.name, lettering, option.visualMap ? 340 : 360).join("\n");
  if (xAxis.axisLabel.interval === "auto") Object.assign(xAxis.axisLabel, { interval: 0, rotate: 45 }); // or only some bars would have names
  if (yAxis.ticks) yAxis.axisLabel.width = width * 0.38;
  if (yAxis.data && yAxis.axisLabel.width) { // short names leave their room to the bars
    const longest = Math.max(...yAxis.data.map((/** @type {string} */ name) => widthOf(name, lettering)));
    yAxis.axisLabel.width = Math.min(yAxis.axisLabel.width, longest + 8);
  }
  if (option.visualMap?.pieces) { // the legend has the zones
    option.visualMap.show = false;
    grid.bottom = bottom + margin;
  }
}

/** @param {Block} block @param {any} option @param {import("echarts/core").ECharts} chart */
function write({ x, y, lines, lettering, entries = [] }, option, chart) {
  const samples = new graphic.Group({ x: x - sampleWidth - 6, y: y + lettering.lineHeight / 2 });
  for (const shape of entries.flatMap((entry) => sample(entry, option, chart))) samples.add(shape);
  chart.getZr().add(samples);
  chart.getZr().add(new graphic.Text({ x, y, style: { ...lettering, text: lines.join("\n") } }));
}

/** @param {import("echarts/core").ECharts} chart */
function encodeSVG(chart) {
  const controlCharacters = /(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/gu; // XML does not allow them, and a user's text may have them
  return new TextEncoder().encode(chart.renderToSVGString().replace(controlCharacters, ""));
}

/** @param {import("echarts/core").ECharts} chart */
async function encodePNG(chart) {
  const canvas = chart.renderToCanvas({ pixelRatio, backgroundColor: paper });
  /** @type {Blob | null} */
  const blob = await new Promise((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("the browser could not encode the picture");
  return new Uint8Array(await blob.arrayBuffer());
}

/** Returns the bytes of a picture. @param {import("./loader.js").Drawing} drawing made for print @param {string} type "png" or "svg" */
export async function picture(drawing, type) {
  const isSVG = type === "svg";
  if (isSVG && drawing.solid) throw new Error("a surface can be saved only as PNG");
  const asMade = JSON.parse(drawing.option);
  const legend = legendOf(asMade);
  const { blocks, top, bottom, height } = layOut(asMade, legend);
  const option = complete(drawing, width, height, camera, top, bottom);
  option.backgroundColor = paper;
  delete option.tooltip;
  delete option.legend;
  if (!drawing.solid) fitToPage(option, top, bottom);
  dress(option, legend);

  const solid = drawing.solid ? await import("./solid.js") : undefined;
  const chart = init(document.createElement("div"), null, { renderer: isSVG ? "svg" : "canvas", width, height, devicePixelRatio: pixelRatio });
  try {
    chart.setOption(option);
    // A surface's camera takes its place with the next frame, and its ticks' labels with the one after.
    for (let frame = 0; solid && frame < 2; frame++) await new Promise(requestAnimationFrame);
    solid?.writeNames(chart, option, camera);
    for (const block of blocks) write(block, option, chart);
    return isSVG ? encodeSVG(chart) : await encodePNG(chart);
  } finally {
    if (solid) solid.dispose(chart);
    else chart.dispose();
  }
}
