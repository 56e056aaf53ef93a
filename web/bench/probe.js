// The benchmarks' eyes in a page. It runs before the page's own scripts; times are in milliseconds.
(() => {
  /** Resolves to the time of the first change to the document after which the condition holds. */
  const when = (holds) => new Promise((resolve) => {
    new MutationObserver((changes, observer) => {
      if (!holds(changes)) return;
      resolve(performance.now());
      observer.disconnect();
    }).observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  });
  const output = (key) => Number(document.querySelector(`output[data-key="${key}"]`)?.dataset.value);
  const isReady = () => document.querySelector("main").dataset.state === "ready";
  const sleepUntil = (time) => new Promise((resolve) => setTimeout(resolve, Math.ceil(time - performance.now())));
  const slider = () => document.getElementById("slider-leverage");

  function slide(value) {
    slider().value = value;
    slider().dispatchEvent(new Event("input", { bubbles: true }));
  }

  const probe = {
    output,
    memory: 0,
    live: when(() => !document.documentElement?.classList.contains("pending") && output("pd") >= 0),

    setCores(value) {
      Object.defineProperty(navigator, "hardwareConcurrency", { value });
    },

    /** Gives `marks` a promise for each condition, of the time from the next change of a field until it holds. */
    afterChange(conditions) {
      const start = new Promise((resolve) => addEventListener("change", (event) => resolve(event.timeStamp), true));
      const since = async (holds) => {
        const from = await start;
        return (await when(holds)) - from;
      };
      probe.marks = Object.fromEntries(Object.entries(conditions).map(([name, holds]) => [name, since(holds)]));
    },

    /** Moves the resting slider up a step, and times the first drawing of all charts, and the last. */
    async step() {
      const waiting = new Set(document.querySelectorAll("[data-drawn]"));
      if (waiting.size === 0) throw new Error("the page shows no chart");
      const drawn = when((changes) => {
        for (const { attributeName, target } of changes) if (attributeName === "data-drawn") waiting.delete(target);
        return waiting.size === 0;
      });
      const start = performance.now();
      slide(slider().valueAsNumber + Number(slider().step));
      return { Coarse: (await drawn) - start, Fine: (await when(isReady)) - start };
    },

    /**
     * Drags the slider down over values not seen before, 30 steps a second, and returns for each
     * step the time until its results or a later step's show. The wait starts when the step is
     * due, so a blocked thread counts; as with a real pointer, overdue steps merge into one event.
     * It also returns the mean time between two drawings of a chart.
     */
    async drag() {
      const { valueAsNumber: now, min, step } = slider();
      const values = [];
      for (let value = now - 6 * step; value >= Number(min); value -= step) values.push(value);
      const facePerLeverage = output("debt_face") / now; // which tells whose results are on show
      const waits = [];
      const start = performance.now() + 100;
      const due = (i) => start + (i * 1000) / 30;
      const answered = when(() => {
        const shown = output("debt_face") / facePerLeverage;
        while (shown < values[waits.length] + step / 2) waits.push(performance.now() - due(waits.length));
        return waits.length === values.length;
      });
      let drawings = 0;
      new MutationObserver((changes) => (drawings += changes.length)).observe(document.getElementById("chart-0"), { attributeFilter: ["data-drawn"] });
      performance.mark("drag starts");
      for (let i = 0; i < values.length; i++) {
        await sleepUntil(due(i));
        while (i + 1 < values.length && due(i + 1) <= performance.now()) i++;
        slide(values[i]);
      }
      const Redraw = (performance.now() - start) / Math.max(drawings, 1);
      await answered;
      await when(isReady); // the fine surfaces are part of the gesture
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      performance.mark("drag ends");
      return { Waits: waits, Redraw };
    },
  };

  globalThis.probe = probe;
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => (probe.memory = Math.max(probe.memory, data.memory ?? 0)));
    }
  };
})();
