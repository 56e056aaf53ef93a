// One camera for all surfaces of a page, turned by pointer or by arrow keys.

export const camera = { alpha: 0, beta: 0 };
let subject = "";

/** Takes the view that a surface suggests, if it shows something else than the last. @param {string} json its option */
export function aim(json) {
  const { grid3D } = JSON.parse(json);
  if (grid3D.subject !== subject) Object.assign(camera, { alpha: 24, beta: grid3D.viewControl.beta });
  subject = grid3D.subject;
}

/** @type {Map<import("echarts/core").ECharts, () => void>} each surface, and what it does when turned */
const linked = new Map();

/** @param {number} alpha @param {number} beta @param {import("echarts/core").ECharts} [leader] has already turned */
function turn(alpha, beta, leader) {
  Object.assign(camera, { alpha: Math.min(Math.max(alpha, 5), 35), beta });
  for (const [chart, turned] of linked) {
    turned();
    if (chart !== leader) chart.setOption({ grid3D: { viewControl: camera } }, { lazyUpdate: true, silent: true });
  }
}

/** @type {Record<string, [number, number] | undefined>} */
const arrows = { ArrowLeft: [0, 10], ArrowRight: [0, -10], ArrowUp: [-5, 0], ArrowDown: [5, 0] };

/** @param {import("echarts/core").ECharts} chart @param {HTMLElement} element @param {() => void} turned @param {AbortSignal} signal */
export function steer(chart, element, turned, signal) {
  linked.set(chart, turned);
  signal.addEventListener("abort", () => linked.delete(chart));
  chart.on("grid3dcamerachanged", (event) => {
    const { alpha, beta } = /** @type {typeof camera} */ (event);
    if (Math.abs(alpha - camera.alpha) + Math.abs(beta - camera.beta) > 0.01) turn(alpha, beta, chart);
  });
  element.addEventListener("keydown", (event) => {
    const step = arrows[event.key];
    if (!step) return;
    event.preventDefault();
    turn(camera.alpha + step[0], camera.beta + step[1]);
  }, { signal });

  // The wheel and an upright swipe scroll the page, not the surface.
  const first = { capture: true, passive: true, signal };
  for (const type of ["wheel", "mousewheel"]) element.addEventListener(type, (event) => event.stopPropagation(), first);
  let origin = { clientX: 0, clientY: 0 };
  element.addEventListener("touchstart", ({ touches }) => (origin = touches[0]), first);
  element.addEventListener("touchmove", (event) => {
    const { clientX, clientY } = event.touches[0];
    if (Math.abs(clientY - origin.clientY) > Math.abs(clientX - origin.clientX)) event.stopPropagation();
  }, first);
}
