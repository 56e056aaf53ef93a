// Completes Go's chart options with what JSON cannot carry: data, functions, and sizes.
import { BarChart, CustomChart, LineChart, ScatterChart } from "echarts/charts";
import { GridComponent, LegendPlainComponent, MarkLineComponent, TooltipComponent, VisualMapComponent } from "echarts/components";
import { format, use } from "echarts/core";
import { LabelLayout } from "echarts/features";
// Through "echarts/renderers", the bundler would add the SVG renderer, which only save.js needs.
import { install as CanvasRenderer } from "echarts/lib/renderer/installCanvasRenderer.js";
import { addKey, mergeCells } from "./cells.js";
import { tickWidth } from "./names.js";

use([
  BarChart, CustomChart, LineChart, ScatterChart, LabelLayout, CanvasRenderer,
  GridComponent, LegendPlainComponent, MarkLineComponent, TooltipComponent, VisualMapComponent,
]);

/** @typedef {{ alpha: number, beta: number }} Camera */

/** Returns one square of a surface's mesh. It is a texture, as a wireframe needs four times the vertices. */
function meshSquare() {
  const square = Object.assign(document.createElement("canvas"), { width: 32, height: 32 });
  const pen = /** @type {CanvasRenderingContext2D} */ (square.getContext("2d", { willReadFrequently: true }));
  pen.fillStyle = "#bbbbbb";
  pen.fillRect(0, 0, 32, 32);
  pen.fillStyle = "#ffffff";
  pen.fillRect(1, 1, 30, 30);
  // ECharts GL switches off a texture that it finds in its cache, so this one never gets a key there.
  return Object.defineProperty(square, "__textureid__", { set() {} });
}

const mesh = { detailTexture: meshSquare(), textureTiling: 16 };

/** Returns how many lines a legend takes. @param {{ name: string }[]} entries @param {string} font @param {number} width */
function legendLines(entries, font, width) {
  let lines = 1;
  let used = 0;
  for (const { name } of entries) {
    const needed = format.getTextRect(name, font).width + 37;
    if (used > 0 && used + needed > width - 4) [lines, used] = [lines + 1, 0];
    used += needed;
  }
  return lines;
}

/**
 * Marks an axis at the places that Go has chosen, or at every second or third if their texts need the room.
 * @param {any} axis @param {string} font @param {number} length in pixels @param {boolean} upright
 */
function placeTicks(axis, font, length, upright) {
  /** @type {[number, string][]} */
  const ticks = axis.ticks;
  const needed = upright ? 17 : 14 + Math.max(...ticks.map(([, text]) => format.getTextRect(text, font).width));
  const stride = Math.ceil((ticks.length * needed) / length);
  const texts = new Map(ticks.filter((_, i) => i % stride === 0));
  const customValues = [...texts.keys()];
  const formatter = (/** @type {number} */ at) => texts.get(at) ?? "";
  Object.assign(axis.axisLabel, { customValues, formatter, hideOverlap: false, width: 130, overflow: "truncate" });
  axis.axisTick.customValues = customValues;
}

/** Labels the lines across a chart. On a heat map each gets a pale line under it, as dark cells would hide it. @param {any} markLine @param {any} option */
function completeLines(markLine, option) {
  /** @type {any[]} */
  const lines = markLine.data;
  for (const line of lines) line.label.formatter = () => line.name; // a template would read braces in a user's text
  if (!option.visualMap) return;
  const pale = { color: option.tooltip.backgroundColor, width: 2, type: "solid" };
  markLine.data = [...lines.map((line) => ({ ...line, lineStyle: pale, label: { show: false } })), ...lines];
}

/**
 * @param {import("./loader.js").Drawing} drawing
 * @param {number} width @param {number} height @param {Camera} camera
 * @param {number} [top] room for a title @param {number} [bottom] room for notes
 */
export function complete(drawing, width, height, camera, top = 0, bottom = 0) {
  const option = JSON.parse(drawing.option);
  const numbers = Array.from(new Float64Array(drawing.data.buffer));
  for (const [index, series] of option.series.entries()) {
    series.id = `${index} ${series.type}`; // a surface's series keep their meshes and sprites
    const [start, count, size] = series.rows;
    series.data = Array.from({ length: count }, (_, row) => numbers.slice(start + row * size, start + (row + 1) * size));
    if (series.type === "custom") mergeCells(series, option.visualMap);
    if (series.type === "surface") series.colorMaterial = mesh;
    if (series.labels) series.label.formatter = (/** @type {{ dataIndex: number }} */ point) => series.labels[point.dataIndex] ?? "";
    if (series.markLine) completeLines(series.markLine, option);
  }
  const font = `${option.textStyle.fontSize}px ${option.textStyle.fontFamily}`;
  if (option.grid) option.grid.top += top;
  if (option.grid) option.grid.bottom += bottom;
  const chartHeight = height - top - bottom;
  if (option.legend) {
    option.legend.top += top;
    option.grid.top += 24 * legendLines(option.legend.data, font, width);
  }
  for (const [axis, upright] of [[option.xAxis, false], [option.yAxis, true]]) {
    if (axis?.ticks) placeTicks(axis, font, upright ? chartHeight - 150 : width - 90, upright);
    if (axis?.type !== "category" || axis.axisLabel.interval !== 0) continue;
    const room = upright ? width * 0.38 : (width - 90) / axis.data.length - 4;
    const hasOneLine = upright && (chartHeight - 110) / axis.data.length < 32; // a second line would run into the next name
    Object.assign(axis.axisLabel, room < 44 ? { interval: "auto" } : { width: room, overflow: hasOneLine ? "truncate" : "break" });
  }
  if (option.grid3D) {
    // The box is at most 142 units wide and, as first seen, 126 high; its labels need a margin in pixels.
    const margin = Math.max(124, 72 + 2 * tickWidth(option.zAxis3D, option.textStyle));
    const scale = Math.max(Math.min((width - margin) / 142, (chartHeight - 64) / 126), 0.5);
    Object.assign(option.grid3D.viewControl, camera, { orthographicSize: height / scale, maxOrthographicSize: 5000, center: [0, ((top - bottom) / 2 - 16) / scale, 0] });
    for (const axis of [option.xAxis3D, option.yAxis3D]) axis.axisLabel.margin += Math.max(tickWidth(axis, option.textStyle) - 24, 0) / 2 / scale;
    // One end of x would be written over the lowest height.
    const { min, max, axisLabel } = option.xAxis3D;
    const covered = Math.sin((camera.beta * Math.PI) / 180) > 0 ? min : max;
    axisLabel.formatter = (/** @type {number} */ tick) => (tick === covered ? " " : `${tick}`);
  }
  if (option.visualMap?.ruler) addKey(option, bottom);
  return option;
}
