// The names of a surface's axes and marks. ECharts GL writes an axis' name level, which takes
// half the width of a small chart, and uploads a large texture for each mark's.
import { format, graphic } from "echarts/core";

/** @type {WeakMap<object, InstanceType<typeof graphic.Group>>} */
const written = new WeakMap();

/** Returns the width of an axis' widest tick label. @param {any} axis @param {any} textStyle */
export function tickWidth({ min, max, interval }, { fontSize, fontFamily }) {
  return Math.max(...[min, max, interval].map((tick) => format.getTextRect(`${tick}`, `${fontSize}px ${fontFamily}`).width));
}

/**
 * @param {import("echarts/core").ECharts} chart
 * @param {any} option as completed for the chart
 * @param {import("./option.js").Camera} camera
 */
export function writeNames(chart, option, camera) {
  const { boxWidth, boxHeight, viewControl } = option.grid3D;
  const [alpha, beta] = [camera.alpha, camera.beta].map((degrees) => (degrees * Math.PI) / 180);
  const scale = chart.getHeight() / (viewControl.orthographicSize + 1);
  // The box's x runs right, its y away from the viewer and its z up; the result is in pixels from the middle.
  const project = (/** @type {number[]} */ [x, y, z]) => [
    scale * (x * Math.cos(beta) + y * Math.sin(beta)),
    -scale * ((z - viewControl.center[1]) * Math.cos(alpha) + Math.sin(alpha) * (y * Math.cos(beta) - x * Math.sin(beta))),
  ];
  const [half, floor] = [boxWidth / 2, -boxHeight / 2];
  const [nearX, nearY] = [Math.sin(beta) > 0 ? half : -half, Math.cos(beta) > 0 ? -half : half];
  const edges = [
    { axis: option.xAxis3D, from: [-half, nearY, floor], to: [half, nearY, floor] },
    { axis: option.yAxis3D, from: [nearX, -half, floor], to: [nearX, half, floor] },
    { axis: option.zAxis3D, from: [-nearX, nearY, floor], to: [-nearX, nearY, -floor] },
  ];
  const { color, fontSize, fontFamily } = option.textStyle;
  const texts = written.get(chart)?.removeAll() ?? new graphic.Group({ silent: true });
  if (!written.has(chart)) chart.getZr().add(texts);
  written.set(chart, texts);
  /** @param {number} x @param {number} y @param {object} style */
  const write = (x, y, style, rotation = 0) => texts.add(new graphic.Text({
    x: chart.getWidth() / 2 + x, y: chart.getHeight() / 2 + y, rotation, style: { fill: color, fontSize, fontFamily, align: "center", ...style },
  }));

  edges.forEach(({ axis, from, to }, i) => {
    const [[x0, y0], [x1, y1]] = [project(from), project(to)];
    const [middleX, middleY, length] = [(x0 + x1) / 2, (y0 + y1) / 2, Math.hypot(x1 - x0, y1 - y0)];
    const angle = Math.abs(x1 - x0) < 1 ? -Math.PI / 2 : Math.atan((y1 - y0) / (x1 - x0));
    const outward = Math.sign(middleY * Math.cos(angle) - middleX * Math.sin(angle));
    const ticks = tickWidth(axis, option.textStyle);
    const gap = outward * (15 + Math.abs(Math.sin(angle)) * ticks + Math.cos(angle) * (15 + ticks / 4) + scale);
    if (length < 60) return; // seen end-on
    write(middleX - gap * Math.sin(angle), middleY + gap * Math.cos(angle), {
      text: axis.title, verticalAlign: outward > 0 ? "top" : "bottom", width: length + (i === 2 ? 120 : 30), overflow: "break", lineHeight: fontSize + 1,
    }, -angle);
  });

  const marks = /** @type {any[]} */ (option.series).filter((series) => series.caption).map(({ caption, data: [point], symbolSize }) => {
    const [x, y] = project(edges.map(({ axis }, i) => ((point[i] - axis.min) / (axis.max - axis.min) - 0.5) * (i === 2 ? boxHeight : boxWidth)));
    return { caption, x, y, gap: symbolSize / 2 + 3 };
  });
  for (const { caption, x, y, gap } of marks) {
    const below = marks.some((other) => Math.abs(other.x - x) < 48 && other.y < y && other.y > y - 36); // or it would cover that mark
    if (caption.text) write(x, below ? y + gap : y - gap, { ...caption, verticalAlign: below ? "top" : "bottom", fontSize: fontSize - 1, padding: [2, 3] });
  }
}
