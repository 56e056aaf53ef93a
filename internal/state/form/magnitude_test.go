package form

import (
	"testing"

	"bankrisk/internal/calc"
)

func TestAmountsMayBeWrittenInWords(t *testing.T) {
	for text, want := range map[string]string{
		"59.2 million": "59200000", "59,2m": "59200000", "$195.5bn": "195500000000", "113.2\u00a0Billion": "113200000000",
		"1,234 m": "1;234 m", "5 mil": "5 mil", "m": "m",
	} {
		if got, _ := german.Read(text, calc.Money); got != want {
			t.Errorf("Read(%q) = %q, want %q", text, got, want)
		}
	}
	if got, _ := german.Read("6m", calc.Years); got != "6m" {
		t.Errorf("six months were read as %s years", got)
	}
}
