// The home page's search among the calculators.

/** The letters that Unicode does not take apart into a plain one and a mark. @type {Record<string, string>} */
const plainLetters = { ø: "o", æ: "ae", œ: "oe", ł: "l", đ: "d", ð: "d", ß: "ss" };

/** @param {string} text */
function wordsOf(text) {
  const unmarked = text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
  return unmarked.replace(/\p{L}/gu, (letter) => plainLetters[letter] ?? letter).split(/[^\p{L}\p{N}]+/u).filter(Boolean);
}

export function watchFilter() {
  const field = document.getElementById("filter");
  const status = document.getElementById("filtered");
  if (!(field instanceof HTMLInputElement) || !status) return;
  const apply = () => {
    const wanted = wordsOf(field.value);
    const cards = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(".cards li")]);
    for (const card of cards) {
      const words = wordsOf(`${card.dataset.words} ${[...card.children].map((part) => part.textContent).join(" ")}`);
      card.hidden = !wanted.every((word) => words.some((own) => own.startsWith(word)));
    }
    const found = cards.filter((card) => !card.hidden).length;
    status.textContent = wanted.length === 0 ? "" : `${found} of ${cards.length} calculators.${found ? "" : " Try fewer words."}`;
  };
  field.addEventListener("input", apply);
  apply();
}
