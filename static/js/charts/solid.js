// The 3-D part of ECharts.
import { Scatter3DChart, SurfaceChart } from "echarts-gl/charts";
import { Grid3DComponent } from "echarts-gl/components";
import Grid3DAxis from "echarts-gl/lib/component/grid3D/Grid3DAxis.js";
import LayerGL from "echarts-gl/lib/core/LayerGL.js";
import { use } from "echarts/core";
import { nextFrame } from "./pace.js";

export { writeNames } from "./names.js";

use([Scatter3DChart, SurfaceChart, Grid3DComponent]);

// A height's label stands beside its tick, and the others under theirs. ECharts GL aligns labels only on an axis that has a name.
const { setSpriteAlign } = Grid3DAxis.prototype;
Grid3DAxis.prototype.setSpriteAlign = function (/** @type {string} */ side, /** @type {string} */ level, /** @type {unknown} */ api) {
  setSpriteAlign.call(this, ...(this.dim === "z" ? [side, level] : ["center", "top"]), api);
  this.labelsMesh.geometry.dirty();
};

/** @type {WeakSet<object>} the renderers that wait for a frame */
const held = new WeakSet();

const { refresh } = LayerGL.prototype;
LayerGL.prototype.refresh = function (/** @type {unknown} */ background) {
  if (held.has(this.zr)) return;
  this.renderer.renderPreZ = () => {}; // a pass for depth alone pays only where shading is dear
  refresh.call(this, background);
};

/**
 * Sets a surface's option, and resolves when it is rendered. Left alone, ECharts GL
 * renders three times: at once, when the camera has moved, and when the labels are written.
 * @param {import("echarts/core").ECharts} chart @param {any} option
 */
export function show(chart, option) {
  const renderer = chart.getZr();
  held.add(renderer);
  chart.setOption(option, { replaceMerge: ["series"] }); // replacing it all would compile the shaders again
  return nextFrame().then(() => {
    if (held.delete(renderer) && !chart.isDisposed()) renderer.refreshImmediately();
  });
}

/**
 * Renders a surface that show has set, without waiting for a frame. Chromium prints a
 * WebGL canvas only as its last frame showed it, so a plain copy takes its place on paper.
 * @param {import("echarts/core").ECharts} chart
 */
export function showOnPaper(chart) {
  const renderer = chart.getZr();
  held.delete(renderer);
  for (let frame = 0; frame < 2; frame++) {
    renderer.animation.update();
    renderer.refreshImmediately();
  }
  const layers = [...chart.getDom().querySelectorAll("canvas")];
  const copy = /** @type {HTMLCanvasElement} */ (layers[0].cloneNode());
  layers[0].after(copy);
  for (const layer of layers) {
    copy.getContext("2d")?.drawImage(layer, 0, 0, copy.width, copy.height);
    layer.hidden = true;
  }
  addEventListener("afterprint", () => {
    copy.remove();
    for (const layer of layers) layer.hidden = false;
  }, { once: true });
}

/**
 * Disposes of a surface and frees its WebGL context, of which a page may hold only a few.
 * @param {import("echarts/core").ECharts} chart
 */
export function dispose(chart) {
  const contexts = [...chart.getDom().querySelectorAll("canvas")].map((canvas) => canvas.getContext("webgl"));
  chart.dispose();
  for (const context of contexts) context?.getExtension("WEBGL_lose_context")?.loseContext();
}
