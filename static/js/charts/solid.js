// The 3-D part of ECharts.
import { Scatter3DChart, SurfaceChart } from "echarts-gl/charts";
import { Grid3DComponent } from "echarts-gl/components";
import { use } from "echarts/core";

export { nameAxes } from "./names.js";

use([Scatter3DChart, SurfaceChart, Grid3DComponent]);

/**
 * Disposes of a surface and frees its WebGL context, of which a page may hold only a few.
 * @param {import("echarts/core").ECharts} chart
 */
export function dispose(chart) {
  const contexts = [...chart.getDom().querySelectorAll("canvas")].map((canvas) => canvas.getContext("webgl"));
  chart.dispose();
  for (const context of contexts) context?.getExtension("WEBGL_lose_context")?.loseContext();
}
