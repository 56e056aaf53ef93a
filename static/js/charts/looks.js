// The looks of a saved picture's series, which differ in black and white too, and their samples in its legend.
import { color, graphic } from "echarts/core";
import { createOrUpdatePatternFromDecal } from "echarts/lib/util/decal.js";
import { createSymbol } from "echarts/lib/util/symbol.js";

/** @typedef {import("./legend.js").Entry} Entry */

export const paper = "#ffffff";
const ink = "#1c2430";
export const sampleWidth = 44;

/** Each with the factor that makes it look as large as the circle. The diamond is last, as marked points have it too. */
const symbols = [
  { shape: "circle", scale: 1 },
  { shape: "triangle", scale: 1.2 },
  { shape: "rect", scale: 0.9 },
  { shape: "path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z", scale: 1.15 }, // a cross
  { shape: "path://M0 0H10L5 10Z", scale: 1.2 }, // a triangle on its tip
  { shape: "path://M3.5 0H6.5V3.5H10V6.5H6.5V10H3.5V6.5H0V3.5H3.5Z", scale: 1.25 }, // a plus
  { shape: "diamond", scale: 1.25 },
];

/** @param {number} degrees @param {number} gap in pixels */
const stripes = (degrees, gap) => ({ dashArrayX: [1, 0], dashArrayY: [1, gap], rotation: (degrees * Math.PI) / 180 });
const specks = { symbol: "circle", dashArrayX: [[2, 4], [0, 3, 2, 1]], dashArrayY: [2, 3] };
const checks = { dashArrayX: [[4, 4], [0, 4, 4, 0]], dashArrayY: [4, 0] };

/** The fills of bars and areas: how much of their colour they have, and what is drawn on that. */
const fills = [
  { tint: 0.55 },
  { tint: 0.14, decal: stripes(45, 5) },
  { tint: 0.14, decal: specks },
  { tint: 0.45, decal: stripes(-45, 3) },
  { tint: 0.08 },
  { tint: 0.14, decal: stripes(0, 4) },
  { tint: 0.14, decal: stripes(90, 4) },
  { tint: 0.3, decal: checks },
];

/** Zones lie under curves and labels, so their patterns are sparse. */
const zonePatterns = [undefined, stripes(45, 8), specks, stripes(0, 7), stripes(90, 7)];

/** Returns a colour mixed with white. @param {string} colour @param {number} share of the colour */
const tinted = (colour, share) => /** @type {string} */ (color.lerp(share, [paper, colour]));

/** @param {string} colour */
const darkened = (colour) => /** @type {string} */ (color.lerp(0.45, [colour, ink]));

/** Returns the fill of an entry's shapes. @param {Entry} entry @returns {{ color: string, decal?: object }} */
function fillOf({ kind, colour, shade = 0, pattern = 0 }) {
  const drawnIn = (/** @type {object | undefined} */ decal, /** @type {string} */ pen) => decal && { ...decal, color: pen };
  switch (kind) {
    case "band":
      return { color: tinted(colour, shade), decal: drawnIn(zonePatterns[pattern % zonePatterns.length], ink) };
    case "zone":
      return { color: tinted(colour, pattern === 0 ? 0.25 : 0.6), decal: drawnIn(zonePatterns[pattern % zonePatterns.length], "#9aa3af") };
    case "gap":
      return { color: paper, decal: drawnIn(stripes(-45, 3), colour) };
    case "below":
      return { color: colour, decal: drawnIn(stripes(45, 6), paper) };
    default: {
      const { tint, decal } = fills[pattern % fills.length];
      return { color: tinted(colour, tint), decal: drawnIn(decal, darkened(colour)) };
    }
  }
}

/** Returns the stroke of an entry's lines. @param {Entry} entry @param {any} series one of those lines */
function strokeOf({ kind, colour, dash }, series) {
  const stroke = { color: colour, type: dash ?? "solid", width: Math.min(series.lineStyle.width, 2), opacity: 1 };
  // The dashes of a jagged path must be short to be seen.
  return kind === "paths" ? { ...stroke, type: dash?.map((length) => length / 2.5) ?? "solid", width: 0.8 } : stroke;
}

/** Returns an entry's symbol. @param {Entry} entry @param {number} size in pixels */
function symbolOf({ kind, colour, symbol = 0 }, size) {
  if (kind === "warning") return { symbol: "circle", symbolSize: size, itemStyle: { color: paper, borderColor: ink, borderWidth: 0.4, opacity: 1 } };
  const { shape, scale } = symbols[symbol];
  const isHollow = kind === "pinned" || (kind === "dots" && symbol % 2 === 1);
  const itemStyle = { color: isHollow ? paper : colour, borderColor: colour, borderWidth: isHollow ? 1.2 : 0, opacity: 1 };
  return { symbol: shape, symbolSize: size * scale, itemStyle };
}

/** Returns a few points of a line to carry its symbol. @param {number[][]} points @param {number} shift from 0 to 1, so that symbols of close lines take turns */
function carriers(points, shift) {
  const most = 7;
  const drawn = points.filter((point) => point.every(Number.isFinite));
  if (drawn.length <= most) return drawn;
  return Array.from({ length: most }, (_, i) => drawn[Math.floor(((i + shift) / most) * drawn.length)]);
}

/** Changes the style of a heat map's cells. @param {any} series @param {(value: number) => { color?: string, decal?: object } | undefined} fillAt */
function refill(series, fillAt) {
  const { renderItem } = series;
  series.renderItem = (/** @type {{ dataIndex: number }} */ row, /** @type {unknown} */ api) => {
    const cells = renderItem(row, api);
    const fill = fillAt(series.data[row.dataIndex][4]);
    if (fill) cells.style = { fill: fill.color ?? cells.style.fill, decal: fill.decal };
    return cells;
  };
}

/** Outlines a heat map's cells in their own colour, or seams would show once an SVG is scaled. @param {any} series */
function closeSeams(series) {
  const { renderItem } = series;
  series.renderItem = (/** @type {unknown} */ row, /** @type {unknown} */ api) => {
    const cells = renderItem(row, api);
    if (!cells.style.decal) Object.assign(cells.style, { stroke: cells.style.fill, lineWidth: 1 });
    return cells;
  };
}

/** Gives the series of a completed option the looks of their entries. @param {any} option @param {Entry[]} legend */
export function dress(option, legend) {
  const hasSeveralDots = legend.filter(({ kind }) => kind === "dots").length > 1;
  // Bars, or a cloud of dots, would hide a line of the same grey.
  const isCrowded = legend.some(({ kind, series }) => kind === "bars" || (kind === "dots" && option.series[series[0]].data.length > 60));
  for (const [place, entry] of legend.entries()) {
    for (const series of entry.series.map((index) => option.series[index])) {
      switch (entry.kind) {
        case "line":
        case "pinned":
        case "paths":
          series.lineStyle = strokeOf(entry, series);
          if (entry.kind !== "paths" && isCrowded) Object.assign(series, { z: 4, lineStyle: { ...series.lineStyle, color: darkened(entry.colour) } });
          if (entry.symbol === undefined) break;
          option.series.push({ type: "scatter", z: 4, data: carriers(series.data, (place + 0.5) / legend.length), ...symbolOf(entry, 7) });
          break;
        case "dots":
          if (hasSeveralDots) Object.assign(series, symbolOf(entry, Math.max(series.symbolSize, 4.5)));
          break;
        case "bars":
          series.itemStyle = { ...fillOf(entry), borderColor: entry.colour, borderWidth: 0.8 };
          if (series.label?.position === "inside") Object.assign(series.label, { backgroundColor: paper, padding: [1, 3], textBorderWidth: 0 });
          break;
        case "area":
          series.itemStyle.decal = fillOf(entry).decal;
          series.areaStyle.opacity = 1; // or its pattern would fade too
          series.areaStyle.color = color.modifyAlpha(entry.colour, fills[(entry.pattern ?? 0) % fills.length].tint);
          series.lineStyle.width = 1;
          break;
        case "band":
          series.itemStyle.decal = fillOf(entry).decal;
          break;
        case "zone":
          refill(series, (zone) => (zone === entry.pattern ? fillOf(entry) : undefined));
          break;
        case "below":
          refill(series, (value) => (value < 0 ? { decal: fillOf(entry).decal } : undefined));
          break;
        case "gap":
          if (series.renderItem) refill(series, () => fillOf(entry));
          break;
        case "warning":
          Object.assign(series, symbolOf(entry, 3));
      }
    }
  }
  if (option.series[0]?.renderItem) closeSeams(option.series[0]);
}

/**
 * Returns the shapes of an entry's sample, which runs from x = 0 along y = 0.
 * @param {Entry} entry @param {any} option once it is dressed @param {import("echarts/core").ECharts} chart
 */
export function sample(entry, option, chart) {
  const series = option.series[entry.series[0]];
  const symbol = (/** @type {ReturnType<typeof symbolOf>} */ { symbol, symbolSize, itemStyle }) => {
    const shape = createSymbol(symbol, (sampleWidth - symbolSize) / 2, -symbolSize / 2, symbolSize, symbolSize);
    return shape.setStyle({ fill: itemStyle.color, stroke: itemStyle.borderColor, lineWidth: itemStyle.borderWidth }).attr({ z2: 1 });
  };
  if (["line", "pinned", "paths"].includes(entry.kind)) {
    const { color: stroke, type: lineDash, width: lineWidth } = series.lineStyle;
    const line = new graphic.Line({ shape: { x1: 0, y1: 0, x2: sampleWidth, y2: 0 }, style: { stroke, lineDash, lineWidth } });
    return entry.symbol === undefined ? [line] : [line, symbol(symbolOf(entry, 7))];
  }
  if (series.type.startsWith("scatter")) return [symbol(symbolOf(entry, entry.kind === "dots" ? 7 : 5))];
  const { color: fill, decal } = fillOf(entry);
  const stroke = ["bars", "area"].includes(entry.kind) ? entry.colour : "#8a94a1";
  const style = { fill, stroke, lineWidth: 0.8, decal: decal && createOrUpdatePatternFromDecal(decal, chart) };
  return [new graphic.Rect({ shape: { x: 7, y: -7, width: sampleWidth - 14, height: 14 }, style })];
}
