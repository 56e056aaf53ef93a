// A heat map's cells. Thousands of shapes are slow to draw, so the cells of one colour form one shape.
import { graphic } from "echarts/core";

const bands = 128;

graphic.registerShape("cells", graphic.extendShape({
  buildPath(path, /** @type {{ boxes: [number, number, number, number][] }} */ { boxes }) {
    for (const box of boxes) path.rect(...box);
  },
}));

/**
 * Turns a series with a row for each cell (left, bottom, right, top, value) into one with a row for each colour.
 * @param {any} series @param {{ min?: number, max?: number }} colours has no ends if the values are zones
 */
export function mergeCells(series, { min = 0, max = bands }) {
  /** @type {number[][]} */
  const cells = series.data;
  /** @type {Map<number, number[][]>} */
  const byValue = new Map();
  for (const cell of cells) {
    const value = min + (Math.round(((cell[4] - min) / (max - min)) * bands) * (max - min)) / bands;
    if (!byValue.get(value)?.push(cell)) byValue.set(value, [cell]);
  }
  const groups = [...byValue.values()];
  series.data = [...byValue].map(([value, [first]]) => [...first.slice(0, 4), value]);

  /** @type {import("echarts").CustomSeriesRenderItem} */
  series.renderItem = ({ dataIndex }, api) => {
    // On whole pixels, so that no seam shows.
    const boxes = groups[dataIndex].map(([x0, y0, x1, y1]) => {
      const [[left, bottom], [right, top]] = [api.coord([x0, y0]).map(Math.round), api.coord([x1, y1]).map(Math.round)];
      return [left, top, Math.max(right - left, 1), Math.max(bottom - top, 1)];
    });
    return /** @type {any} */ ({ type: "cells", shape: { boxes }, style: { fill: api.visual("color") }, emphasisDisabled: true });
  };

  /** Returns the row of the cell nearest to a point, among those of the merged row. @param {number} merged @param {number[]} point */
  series.cellAt = (merged, [x, y]) => {
    const outside = (/** @type {number[]} */ [x0, y0, x1, y1]) =>
      Math.max(x0 - x, x - x1, 0) / (x1 - x0 || 1) + Math.max(y0 - y, y - y1, 0) / (y1 - y0 || 1);
    return cells.indexOf(groups[merged].reduce((best, cell) => (outside(cell) < outside(best) ? cell : best)));
  };
}

/** Adds a bar of the colours with an axis under it: ECharts' own key has numbers only at its ends. @param {any} option @param {number} below room to leave */
export function addKey(option, below) {
  const { ruler, inRange } = option.visualMap;
  const colorStops = inRange.color.map((/** @type {string} */ color, /** @type {number} */ i) => ({ color, offset: i / (inRange.color.length - 1) }));
  const backgroundColor = { type: "linear", x: 0, y: 0, x2: 1, y2: 0, colorStops };
  option.grid = [{ ...option.grid, bottom: below + 68 }, { show: true, left: "22%", right: "14%", bottom: below + 44, height: 10, borderWidth: 0, backgroundColor, outerBoundsMode: "none" }];
  option.xAxis = [option.xAxis, { ...ruler, gridIndex: 1 }];
  option.yAxis = [option.yAxis, { gridIndex: 1, show: false }];
}
