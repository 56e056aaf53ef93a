// Saves a chart as a picture, drawn anew at a fixed size for print.
import { TitleComponent } from "echarts/components";
import { init, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { download } from "../download.js";
import { camera } from "./camera.js";
import { complete } from "./option.js";

use([SVGRenderer, TitleComponent]);

const titleHeight = 36;
const pixelRatio = 3;

/** @param {import("./loader.js").Drawing} drawing @param {string} title @param {string} name */
export async function save(drawing, title, name) {
  const svg = name.endsWith(".svg");
  const [width, height] = drawing.solid ? [720, 600] : [720, 460];
  const option = complete(drawing, width, height, camera, titleHeight);
  option.backgroundColor = "#ffffff";
  option.title = { text: title, left: 4, top: 4, textStyle: { ...option.textStyle, fontSize: 15, width: width - 16, overflow: "truncate" } };
  delete option.tooltip;

  const solid = drawing.solid ? await import("./solid.js") : undefined;
  const chart = init(document.createElement("div"), null, { renderer: svg ? "svg" : "canvas", width, height, devicePixelRatio: pixelRatio });
  try {
    chart.setOption(option);
    // A surface's camera takes its place with the next frame, and its ticks' labels with the one after.
    for (let frame = 0; solid && frame < 2; frame++) await new Promise(requestAnimationFrame);
    solid?.writeNames(chart, option, camera);
    if (svg) return download(name, [chart.renderToSVGString()]);
    const canvas = chart.renderToCanvas({ pixelRatio, backgroundColor: "#ffffff" });
    /** @type {Blob | null} */
    const picture = await new Promise((resolve) => canvas.toBlob(resolve));
    if (!picture) throw new Error("the browser could not encode the picture");
    download(name, [picture]);
  } finally {
    if (solid) solid.dispose(chart);
    else chart.dispose();
  }
}
