// The names of a surface's axes, written along them. ECharts GL writes names
// level, which takes half the width of a small chart.
import { format, graphic } from "echarts/core";

/** @type {WeakMap<object, InstanceType<typeof graphic.Text>[]>} */
const written = new WeakMap();

/**
 * @param {import("echarts/core").ECharts} chart
 * @param {any} option as completed for the chart
 * @param {import("./option.js").Camera} camera
 */
export function nameAxes(chart, option, camera) {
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
  const texts = written.get(chart) ?? edges.map(() => new graphic.Text({ silent: true }));
  if (!written.has(chart)) texts.forEach((text) => chart.getZr().add(text));
  written.set(chart, texts);

  edges.forEach(({ axis, from, to }, i) => {
    const [[x0, y0], [x1, y1]] = [project(from), project(to)];
    const [middleX, middleY, length] = [(x0 + x1) / 2, (y0 + y1) / 2, Math.hypot(x1 - x0, y1 - y0)];
    const angle = Math.abs(x1 - x0) < 1 ? -Math.PI / 2 : Math.atan((y1 - y0) / (x1 - x0));
    const outward = Math.sign(middleY * Math.cos(angle) - middleX * Math.sin(angle));
    const ticks = Math.max(...[axis.min, axis.max, axis.interval].map((tick) => format.getTextRect(`${tick}`, `${fontSize}px ${fontFamily}`).width));
    const gap = outward * (15 + Math.abs(Math.sin(angle)) * ticks + Math.cos(angle) * (15 + ticks / 4) + scale);
    const below = outward > 0;
    texts[i].attr({
      x: chart.getWidth() / 2 + middleX - gap * Math.sin(angle),
      y: chart.getHeight() / 2 + middleY + gap * Math.cos(angle),
      rotation: -angle,
      ignore: length < 60, // seen end-on
      style: {
        text: axis.title, fill: color, fontSize, fontFamily, align: "center", verticalAlign: below ? "top" : "bottom",
        width: length + (i === 2 ? 120 : 30), overflow: "break", lineHeight: fontSize + 1,
      },
    });
  });
}
