package batch

import (
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/data/csvout"
)

func TestResultsSortNumbersThenTextsThenEmptyCells(t *testing.T) {
	rows := [][]string{{"a, \"1\"\n2", "10"}, {"b", ""}, {"c", "9"}, {"d", "Text, quoted"}, {"e", "-1e-3"}, {"f", "apple"}, {"g", "9"}}
	var results Results
	for chunk := range slices.Chunk(rows, 4) {
		var text []byte
		var ends []int
		for _, row := range chunk {
			text = csvout.AppendRow(text, row)
			ends = append(ends, len(text))
		}
		results.Append(text, ends, 1)
	}
	for want, sorted := range map[string]*Results{"abcdefg": &results, "ecgafdb": results.Sorted(1, false), "acgedfb": results.Sorted(1, true), "gfedcba": results.Sorted(1, false).Sorted(0, true)} {
		for place := range sorted.Len() {
			if got := sorted.Row(place); !slices.Equal(got, rows[want[place]-'a']) {
				t.Errorf("order %s has %q in place %d", want, got, place)
			}
		}
		if sorted.Failed != 2 || sorted.Len() != len(rows) || !strings.HasPrefix(string(sorted.Lines()[2]), "c,") {
			t.Errorf("order %s has %d failed, and the lines %q", want, sorted.Failed, sorted.Lines())
		}
	}
}

func TestBoundsAreReadFromTheNote(t *testing.T) {
	row := []string{"1e-300", "1e-300", "Warning: Take care. " + boundsLead + "pd, spread. Standard errors: debt 0.25.", ""}
	if got := strings.Join(Bounds(row), " "); got != "pd spread" {
		t.Errorf("got %q", got)
	}
}
