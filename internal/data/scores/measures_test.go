package scores

import (
	"slices"
	"testing"
)

func TestAListOfMeasuresIsReadAsItIsWritten(t *testing.T) {
	want := []Measure{{"leverage", Unstated}, {"Tier One", LowerIsRiskier}, {"Loans, net", HigherIsRiskier}, {"-1y", LowerIsRiskier}}
	if got := ParseMeasures(` leverage,, − Tier  One ,+"Loans, net",-"-1y"`); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if got := ParseMeasures(WriteMeasures(want)); !slices.Equal(got, want) {
		t.Errorf("%s is read as %v", WriteMeasures(want), got)
	}
}
