package studypage

import (
	"fmt"
	"strings"
	"testing"

	"bankrisk/internal/data/layout"
)

func filesAt(paths string) (all []file) {
	for path := range strings.SplitSeq(paths, ";") {
		all = append(all, file{path: path})
	}
	return all
}

func TestARecipesPathsAllowForLeadingFolders(t *testing.T) {
	for _, c := range []struct{ written, loaded, want string }{
		{"a.csv", "study/a.csv;study/old/a.csv", "[study/a.csv]"},
		{"study/a.csv", "a.csv", "[a.csv]"},
		{"../data/a.csv;/home/me/b.csv", "data/a.csv;b.csv", "[data/a.csv][b.csv]"},
		{"raw/*/a.csv", "study/raw/A/a.csv;study/raw/B/a.csv;study/A/a.csv", "[study/raw/A/a.csv study/raw/B/a.csv]"},
		{"raw/*/a.csv", "A/a.csv;B/a.csv", "[A/a.csv B/a.csv]"},
		{"*.csv", "study/a.csv;study/old/b.csv", "[study/a.csv]"},
		{"a.csv", "A/a.csv;B/a.csv", "[]"},
		{"A/a.csv;B/a.csv", "a.csv", "[][]"},
		{"A/a.csv;B/a.csv", "A/a.csv", "[A/a.csv][]"},
	} {
		var sources []layout.Source
		for _, f := range filesAt(c.written) {
			sources = append(sources, layout.Source{File: f.path})
		}
		found, got := findPaths(sources, filesAt(c.loaded)), ""
		for _, s := range sources {
			got += fmt.Sprint(found[s.File])
		}
		if got != c.want {
			t.Errorf("%s among %s: got %s, want %s", c.written, c.loaded, got, c.want)
		}
	}
}

func TestOlderVersionsAreFoundByTheirNames(t *testing.T) {
	for _, c := range []struct{ loaded, added, want string }{
		{"accounts.csv;prices.csv", "accounts (1).csv", "[{accounts.csv accounts (1).csv}]"},
		{"accounts.csv", "accounts_v2.xlsx", "[{accounts.csv accounts_v2.xlsx}]"},
		{"accounts.csv;accounts (1).csv", "accounts.csv", "[{accounts.csv accounts.csv}]"},
		{"study/accounts.csv", "accounts.csv", "[{study/accounts.csv accounts.csv}]"},
		{"study/A/a.csv", "study (1)/A/a.csv", "[{study/A/a.csv study (1)/A/a.csv}]"},
		{"A/accounts.csv", "B/accounts.csv", "[]"},
		{"A/accounts.csv;B/accounts.csv", "accounts.csv", "[]"},
		{"accounts 2019.csv", "accounts 2020.csv", "[]"},
	} {
		if got := fmt.Sprint(olderVersions(filesAt(c.loaded), strings.Split(c.added, ";"))); got != c.want {
			t.Errorf("%s after %s: got %s, want %s", c.added, c.loaded, got, c.want)
		}
	}
}
