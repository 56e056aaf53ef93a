// When to draw a chart. Each gets a task of its own, and results go first.

let [lastInput, inputBefore] = [-Infinity, -Infinity];
addEventListener("input", ({ timeStamp }) => ([lastInput, inputBefore] = [timeStamp, lastInput]), true);

const moving = () => performance.now() - inputBefore < 120;

/** @param {number} time */
const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));

/** Resolves when the main results change, or after a while without. */
function nextResults() {
  return new Promise((resolve) => {
    const done = () => resolve(watcher.disconnect());
    const watcher = new MutationObserver(done);
    watcher.observe(document.getElementById("headline") ?? document, { subtree: true, characterData: true });
    setTimeout(done, 60);
  });
}

/** Resolves in the next frame, or after a while where none comes, as in a hidden tab. */
export const nextFrame = () => Promise.race([new Promise(requestAnimationFrame), sleep(250)]);

let restUntil = 0;

/**
 * Draws soon. Under a moving slider a chart waits for the pause after a move's results, and for the last drawing's frame and a rest.
 * A flat chart rests longer, as its pixels may be filled by the processor, in that frame.
 * @param {boolean} solid
 * @param {() => void} draw
 */
export async function inTurn(solid, draw) {
  while (moving()) {
    await nextResults();
    if (performance.now() > restUntil) break;
  }
  await sleep(0);
  const start = performance.now();
  draw();
  const took = performance.now() - start;
  restUntil = Infinity;
  void nextFrame().then(() => sleep(0)).then(() => (restUntil = performance.now() + (solid ? took / 2 : 2 * (performance.now() - start))));
}
