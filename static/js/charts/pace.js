// When to draw the next chart. Each gets a task of its own, and results go first.

let [lastInput, inputBefore] = [-Infinity, -Infinity];
addEventListener("input", ({ timeStamp }) => ([lastInput, inputBefore] = [timeStamp, lastInput]), true);

/** Resolves soon. Under a moving slider it waits for the pause between one move's results and the next move. */
export async function nextTurn() {
  const headline = document.getElementById("headline");
  if (headline && performance.now() - inputBefore < 120) {
    await new Promise((resolve) => {
      const done = () => resolve(watcher.disconnect());
      const watcher = new MutationObserver(done);
      watcher.observe(headline, { subtree: true, characterData: true });
      setTimeout(done, 60);
    });
    return new Promise((resolve) => setTimeout(resolve));
  }
  return new Promise((resolve) => setTimeout(resolve, 4));
}
