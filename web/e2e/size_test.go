package e2e

import (
	"testing"

	"bankrisk/web/browsertest"
)

func TestEveryPageIsReadableWithinItsBudget(t *testing.T) {
	t.Parallel()
	sizeWantWithin(t, browsertest.ToReadablePages(t), browsertest.PageBudget)
}

func TestFirstLiveSurfaceIsWithinItsBudget(t *testing.T) {
	t.Parallel()
	for _, host := range browsertest.Hosts {
		t.Run(host.Name, func(t *testing.T) { sizeWantWithin(t, browsertest.ToFirstSurfaces(t, host), host.Budget) })
	}
}

func sizeWantWithin(t *testing.T, pages []browsertest.Weight, budget int) {
	t.Helper()
	for _, p := range pages {
		t.Logf("/%s: %d bytes: %v", p.Page, p.Bytes, p.Files)
		if p.Files["/"+p.Page] == 0 || len(p.Files) < 2 {
			t.Errorf("/%s: the page and its style sheet were not both counted", p.Page)
		}
		if p.Bytes > budget {
			t.Errorf("/%s downloads %d bytes, over its budget of %d. The budget is for the best compression, "+
				"which `make test` and `make site` use for these files; a site built with -quick, as by `make run`, exceeds it.", p.Page, p.Bytes, budget)
		}
	}
}
