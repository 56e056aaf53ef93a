package calc

import "testing"

func TestACauseIgnoresNumbersButNotRules(t *testing.T) {
	tooLow := func(x float64) Message { return Messagef("%s is too low", Money.Show(x)) }
	refusal := func(key string, x float64) *FieldError { return NewRefusal(key, "", "must be below %s", Money.Show(x)) }
	for _, tc := range []struct {
		a, b Message
		same bool
	}{
		{tooLow(1), tooLow(2e9), true},
		{tooLow(1), Messagef("%s is too high", Money.Show(1)), false},
		{Say("no tax"), Say("no debt"), false},
		{Messagef("here %s", tooLow(1)), Messagef("here %s", NoValue(tooLow(2)).Why()), true},
		{Messagef("must be %s", Say("lower")), Messagef("must be %s", Say("higher")), false},
		{InputSetTo("vol", "1"), InputSetTo("vol", "2"), true},
		{InputName("vol"), InputName("rate"), false},
		{refusal("face", 1).Clause(), MessageOf(refusal("face", 2).Of("face", "7")), true},
		{refusal("face", 1).Clause(), refusal("assets", 1).Clause(), false},
		{refusal("face", 1).Clause(), refusal("face", 2).Adding(Say(". Check the unit")).Clause(), true},
	} {
		if same := NoValue(tc.a).Cause() == NoValue(tc.b).Cause(); same != tc.same {
			t.Errorf("%q and %q: the same cause is %v", tc.a, tc.b, same)
		}
	}
}
