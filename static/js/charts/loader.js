// The charts as Go sees them. ECharts is loaded beside the Go programs, and its 3-D part on first use.

/**
 * @typedef {object} Drawing
 * @property {string} id of the element
 * @property {string} option JSON, with rows of data in place of each series' data
 * @property {Uint8Array} data the bytes of a Float64Array
 * @property {boolean} solid a 3-D surface
 */

/** @typedef {(id: string, hits: number[]) => string} Describe returns a tooltip for pairs of series and row */

let used = false;

export const charts = {
  /** @type {(action: string, arg?: string, value?: string) => void} */
  onEvent() {},

  /** Fetches ECharts early, unless it is at hand offline: running it would only delay the first results. */
  preload() {
    if (performance.getEntriesByType("navigation").some((entry) => "workerStart" in entry && entry.workerStart)) return;
    import("./board.js").catch(() => {}); // draw reports the failure
  },

  /** Resolves once the drawings are on the page. @param {Drawing[]} drawings @param {Describe} describe */
  async draw(drawings, describe) {
    if (!used && drawings.length === 0) return;
    used = true;
    await (await import("./board.js")).draw(drawings, describe, charts.onEvent);
  },

  /** Resolves to the bytes of a file. @param {Drawing} drawing made for print @param {string} format "png" or "svg" */
  async picture(drawing, format) {
    return (await import("./save.js")).picture(drawing, format);
  },
};
