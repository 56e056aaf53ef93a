// Inlined in every page's head. It completes the page's security policy and, before
// the first paint, hides the pre-rendered default numbers if the URL may hold other inputs.
import { reloadScripts, showFailure } from "./failure.js";
import { compileEarly } from "./kept.js";

// In a sandboxed frame WebKit matches nothing to 'self', so the page's own policy must admit any host.
// This second one, which holds beside it, narrows that to the page's own by name.
const policy = /** @type {HTMLMetaElement} */ (document.querySelector("meta[http-equiv]")?.cloneNode());
policy.content = policy.content.replaceAll("http: https:", location.host.startsWith("[") ? "" : location.origin);
document.head.append(policy);

// An embed starts only when it comes into view.
const program = document.currentScript?.dataset.program;
if (program && parent === window) compileEarly(new URL(program, location.href).href);

const query = new URLSearchParams(location.search);
const root = document.documentElement;
root.classList.toggle("pending", location.search.length > 1);
root.classList.toggle("embed", query.get("embed") === "1");
root.dataset.theme = query.get("theme") ?? "auto";

// The main script has run by now, unless it did not arrive.
addEventListener("DOMContentLoaded", () => {
  if (root.dataset.started || !document.getElementById("page-data")) return;
  showFailure("The calculator could not be loaded. Check your connection.", reloadScripts);
  document.getElementById("inputs")?.setAttribute("inert", ""); // the results would not follow
});

// A calculator's text lies below its figure. It is laid out once the results are there or it
// comes into view, and only in view do its formulas fetch their font.
root.classList.add("before-formulas", "before-text");
const showFormulas = () => root.classList.remove("before-formulas", "before-text");
addEventListener("beforeprint", showFormulas);
addEventListener("DOMContentLoaded", () => {
  const about = document.getElementById("about");
  if (about) new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && showFormulas()).observe(about);
});
