// Inlined in every page's head. It hides the pre-rendered default numbers,
// before the first paint, if the URL may hold other inputs.
const query = new URLSearchParams(location.search);
const root = document.documentElement;
root.classList.toggle("pending", location.search.length > 1);
root.classList.toggle("embed", query.get("embed") === "1");
root.dataset.theme = query.get("theme") ?? "auto";
