package citation

import (
	"testing"
	"time"

	"bankrisk/internal/calc"
)

var use = Use{
	Calculator: &calc.Calculator{ID: "bank", Title: "Debt & equity", Sources: []calc.Work{
		{Key: "a2016", Kind: calc.Article, Authors: []string{"Mjøs, Aksel", "Persson, Svein-Arne"}, Year: "2016", Title: "Why debt?", In: "A Journal", Volume: "3", Number: "2", Pages: "1–9"},
		{Key: "b2019", Kind: calc.MastersThesis, Authors: []string{"Haug, Anne Marie"}, Year: "2019", Title: "Banks", In: "NHH"},
	}},
	Version: "1.2", Address: "https://example.org/bank/?a={b}", Day: time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC),
}

func TestText(t *testing.T) {
	const want = `Bank Risk Lab (2026). Debt & equity. Calculator bank, version 1.2. Used on 4 March 2026. https://example.org/bank/?a={b}
Mjøs, A. and Persson, S.-A. (2016). Why debt? A Journal, 3(2), 1–9.
Haug, A. M. (2019). Banks. Master's thesis, NHH.
`
	if got := use.Text(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestBibTeX(t *testing.T) {
	const want = `@misc{bankrisk-bank,
  author = {{Bank Risk Lab}},
  title = {{Debt \& equity}},
  howpublished = {Calculator bank, version 1.2},
  year = {2026},
  note = {Used on 4 March 2026},
  url = {https://example.org/bank/?a=%7Bb%7D},
}

@article{a2016,
  author = {Mj{\o}s, Aksel and Persson, Svein-Arne},
  title = {{Why debt?}},
  journal = {A Journal},
  volume = {3},
  number = {2},
  pages = {1--9},
  year = {2016},
}

@mastersthesis{b2019,
  author = {Haug, Anne Marie},
  title = {{Banks}},
  school = {NHH},
  year = {2019},
}
`
	if got := use.BibTeX(); got != want {
		t.Errorf("got\n%s", got)
	}
}
