// The panel of inputs scrolls on its own. This says how much of it is out of sight and,
// where it lies over the page, brings the figure into view when a slider is taken.

/** @param {HTMLElement} form @param {HTMLElement} more */
function countHidden(form, more) {
  const { bottom } = form.getBoundingClientRect();
  const fields = [...form.querySelectorAll(":scope > .field, #rare[open] > .field, #rare:not([open])")];
  const atEnd = form.scrollTop + form.clientHeight > form.scrollHeight - 12;
  const below = atEnd ? 0 : Math.max(fields.filter((field) => field.getBoundingClientRect().bottom > bottom).length, 1);
  const text = below > 0 ? `${below} more below ↓` : "Back to the first ↑";
  if (more.textContent !== text) more.textContent = text;
  more.dataset.below = String(below);
  more.parentElement?.toggleAttribute("data-scrolls", form.scrollHeight > form.clientHeight + 12);
}

/** @param {HTMLElement} panel */
function showFigure(panel) {
  const chart = document.querySelector("#stage .plot")?.getBoundingClientRect();
  const [top, bottom] = [document.getElementById("headline")?.offsetHeight ?? 0, innerHeight - panel.offsetHeight];
  if (!chart || getComputedStyle(panel).bottom !== "0px" || (chart.top > top - 8 && chart.bottom < bottom + 40)) return;
  scrollBy({ top: Math.min(chart.top - top, chart.bottom - bottom), behavior: "instant" });
}

export function watchPanel() {
  const [panel, form, more, all] = ["panel", "inputs", "more-inputs", "all-inputs"].map((id) => document.getElementById(id));
  if (!panel || !form || !more || !all) return;
  const update = () => countHidden(form, more);
  const showReadings = () => document.activeElement?.closest(".field")?.querySelector(".readings")?.scrollIntoView({ block: "nearest" });
  const sizes = new ResizeObserver(() => { // also when a field grows, as the form's own height may be fixed
    showReadings();
    update();
  });
  const watchAll = () => [form, ...form.children].forEach((part) => sizes.observe(part));
  new MutationObserver(watchAll).observe(form, { childList: true });
  watchAll();
  form.addEventListener("scroll", update, { passive: true });
  more.onclick = () => form.scrollBy({ top: more.dataset.below === "0" ? -form.scrollTop : 0.8 * form.clientHeight });
  all.onclick = () => {
    const open = panel.toggleAttribute("data-open");
    all.textContent = open ? "Keep beside the figure" : "Show all";
    if (open) panel.scrollIntoView({ block: "start" });
  };
  form.addEventListener("input", ({ target }) => target instanceof HTMLInputElement && target.type === "range" && narrow.matches && showFigure(panel));
}

const narrow = matchMedia("(max-width: 899px)");
