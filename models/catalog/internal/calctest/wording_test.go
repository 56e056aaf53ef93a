package calctest

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

func TestWordingThatAPageCannotShowIsFound(t *testing.T) {
	c := &calc.Calculator{
		Inputs: []calc.Input{
			{Key: "min_rows", Label: "Fewest rows"},
			{Key: "names", Label: "Names", Kind: calc.Text},
			{Key: "steps", Label: "Steps", Kind: calc.Choice, Options: []calc.Option{{Value: "hold", Label: "Hold"}}},
		},
		Outputs: []calc.Output{{Key: "real_pd", Label: "Default probability"}},
	}
	for _, tc := range []struct {
		message calc.Message
		flaw    string
	}{
		{calc.Messagef("%s, %s, %s", calc.InputName("min_rows"), calc.InputSetTo("steps", "hold"), calc.OutputName("real_pd")), ""},
		{calc.Messagef("as in %s", calc.InputValue("names", "BAC=Bank of America")), ""},
		{calc.Either("run: bankrisk panel", nil), ""},
		{calc.Say("lower min_rows"), `shows "min_rows"`},
		{calc.Say("with steps=hold"), `shows "steps="`},
		{calc.Advise("run: bankrisk panel"), `shows "bankrisk "`},
		{calc.Advise("set %s", calc.InputName("raise_vol")), "unknown input raise_vol"},
		{calc.InputValue("steps", "keep"), "unknown option keep"},
		{calc.OutputName("pd"), "unknown output pd"},
		{calc.MessageOf(calc.Refuse("vol", "must be lower")), "unknown input vol"},
		{calc.MessageOf(calc.Refuse("steps", "needs total_assets")), `shows "total_assets"`},
	} {
		got := strings.Join(wordingFlaws(c, tc.message), "; ")
		if (got == "") != (tc.flaw == "") || !strings.Contains(got, tc.flaw) {
			t.Errorf("%s: got %q, want %q", tc.message, got, tc.flaw)
		}
	}
}
