// The charts on the page: drawing, resizing, pointing, and recovery from a lost WebGL context.
import { init } from "echarts/core";
import { aim, camera, steer } from "./camera.js";
import { complete } from "./option.js";
import { inTurn } from "./pace.js";

/** @typedef {import("./loader.js").Drawing} Drawing */
/** @typedef {typeof import("./loader.js").charts.onEvent} Report */
/** @typedef {{ chart: import("echarts/core").ECharts, element: HTMLElement, drawing: Drawing, option?: any, pointer: number[], stop: () => void }} Mounted */

/** @type {Map<string, Mounted>} */
const mounted = new Map();
/** @type {import("./loader.js").Describe} */
let describe;
/** @type {Report} */
let report;
/** @type {typeof import("./solid.js") | undefined} */
let solid;
/** @type {number[]} when contexts were lost */
const losses = [];

/** @param {Drawing[]} drawings @param {typeof describe} describer @param {Report} reporter */
export async function draw(drawings, describer, reporter) {
  [describe, report] = [describer, reporter];
  const surface = drawings.find((drawing) => drawing.solid);
  if (surface) aim(surface.option);
  if (surface && !solid) {
    if (!hasWebGL()) return report("no-webgl");
    solid = await import("./solid.js");
  }
  for (const [id, old] of mounted) {
    if (!old.element.isConnected || drawings.find((drawing) => drawing.id === id)?.solid !== old.drawing.solid) old.stop();
  }
  /** @type {Promise<void>[]} */
  const painted = [];
  for (const drawing of drawings) {
    await inTurn(drawing.solid, () => {
      const element = document.getElementById(drawing.id);
      if (element) painted.push(paint(mounted.get(drawing.id) ?? mount(element, drawing), drawing));
    });
  }
  await Promise.all(painted);
}

// Ctrl+P leaves no time to ask Go for light charts, so dark ones are recoloured here, at once.
addEventListener("beforeprint", () => {
  for (const target of mounted.values()) {
    const { drawing, chart, option } = target;
    if (Object.keys(option?.onPaper ?? {}).length === 0) continue;
    void paint(target, { ...drawing, option: drawing.option.replace(/#[0-9a-f]{6}/g, (colour) => option.onPaper[colour] ?? colour) });
    if (drawing.solid) solid?.showOnPaper(chart);
    else chart.getZr().refreshImmediately();
    target.drawing = drawing;
  }
});

function hasWebGL() {
  const context = document.createElement("canvas").getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/** @param {Mounted} target @param {Drawing} drawing */
async function paint(target, drawing) {
  const { chart, element } = target;
  target.drawing = drawing;
  if (element.clientWidth === 0) return; // painted when it gets a size
  const option = complete(drawing, element.clientWidth, element.clientHeight, camera);
  option.tooltip.formatter = (/** @type {Point | Point[]} */ points) =>
    describe(drawing.id, [points].flat().flatMap((point) => [point.seriesIndex, rowOf(target, point)]));
  target.option = option;
  element.style.backgroundColor = option.tooltip.backgroundColor;
  if (drawing.solid && solid) {
    solid.writeNames(chart, option, camera);
    await solid.show(chart, option);
  } else {
    chart.setOption(option, { notMerge: true });
  }
  element.dataset.drawn = drawing.solid ? "surface" : "flat";
}

/** @typedef {{ seriesIndex: number, dataIndex: number }} Point */

/** Returns the row that Go knows a point by. @param {Mounted} target @param {Point} point */
function rowOf({ chart, option, pointer }, { seriesIndex, dataIndex }) {
  return option.series[seriesIndex]?.cellAt?.(dataIndex, chart.convertFromPixel({ gridIndex: 0 }, pointer)) ?? dataIndex;
}

/** @param {HTMLElement} element @param {Drawing} drawing */
function mount(element, drawing) {
  const { id } = drawing;
  const chart = init(element);
  const listeners = new AbortController();
  const sizes = new ResizeObserver(() => {
    if (element.clientWidth === 0) return;
    if (chart.getWidth() === element.clientWidth && chart.getHeight() === element.clientHeight) return;
    chart.resize();
    void paint(target, target.drawing);
  });
  /** @type {Mounted} */
  const target = {
    chart, element, drawing, pointer: [0, 0],
    stop() {
      listeners.abort();
      sizes.disconnect();
      if (drawing.solid) solid?.dispose(chart);
      else chart.dispose();
      mounted.delete(id);
    },
  };
  mounted.set(id, target);
  sizes.observe(element);

  const follow = (/** @type {PointerEvent} */ { clientX, clientY }) => {
    const { left, top } = element.getBoundingClientRect();
    target.pointer = [clientX - left, clientY - top];
  };
  element.addEventListener("pointermove", follow, { capture: true, signal: listeners.signal });
  element.addEventListener("pointerdown", follow, { capture: true, signal: listeners.signal });
  chart.on("click", ({ seriesIndex = -1, dataIndex }) =>
    report("pick", id, JSON.stringify({ Series: seriesIndex, Row: rowOf(target, { seriesIndex, dataIndex }) })));
  if (!drawing.solid) {
    chart.getZr().on("click", ({ offsetX, offsetY }) => {
      if (!chart.containPixel({ gridIndex: 0 }, [offsetX, offsetY])) return;
      const [X, Y] = chart.convertFromPixel({ gridIndex: 0 }, [offsetX, offsetY]);
      report("pick", id, JSON.stringify({ Series: -1, X, Y }));
    });
    return target;
  }
  steer(chart, element, () => target.option && solid?.writeNames(chart, target.option, camera), listeners.signal);
  element.addEventListener("webglcontextlost", () => {
    target.stop();
    losses.push(performance.now());
    // A device that keeps losing its contexts gets heat maps.
    report(losses.filter((time) => time > performance.now() - 10000).length > 12 ? "no-webgl" : "redraw");
  }, { capture: true, signal: listeners.signal });
  return target;
}
