package calc

import (
	"slices"
	"strings"
	"testing"
)

func TestSplitQueryReadsLinksAsPeopleWriteThem(t *testing.T) {
	for query, want := range map[string][]Pair{
		"":                     nil,
		"?a=1&&b":              {{"a", "1"}, {"b", ""}},
		"vol=20%&ltv=60%25":    {{"vol", "20%"}, {"ltv", "60%"}},
		"assets=1e+9&name=a+b": {{"assets", "1e+9"}, {"name", "a b"}},
		"sizes=1e+9,2e+9":      {{"sizes", "1e+9,2e+9"}},
		"name=a%26b=c":         {{"name", "a&b=c"}},
	} {
		if got := SplitQuery(query); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
	}
}

func TestQueryIsCanonical(t *testing.T) {
	got := toyAt(t, "name=+A%26B+c&on=YES&style=PLAIN&vol=1.1%&drift=-25bp&sizes=1, 2e15").Query()
	if want := "vol=0.011&steps=2&assets=100&drift=-0.0025&sizes=1,2e15&weights=0,0&style=plain&on=true&name=A%26B%20c"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRefusalsNameTheKeyTheValueAndWhatIsAllowed(t *testing.T) {
	for query, want := range map[string]string{
		"vol=0":         "vol=0: must be a number above 0 % and at most 500 %",
		"vol=":          "vol: must be a number above 0 % and at most 500 %",
		"vol=35":        "vol=35: must be a number above 0 % and at most 500 %; for 35 % write 35% or 0.35",
		"drift=NaN":     "drift=NaN: must be a number above -1 and below 1",
		"steps=2.5":     "steps=2.5: must be a whole number from 1 to 10",
		"weights=0,1":   "weights=0,1: must be 1 to 3 numbers, each from 0 to below 1",
		"sizes=1,2,3,4": "sizes=1,2,3,4: must be 1 to 3 numbers, each from 0 to 1e18",
		"style=a%0Ab":   `style="a\nb": must be one of plain, panic`,
		"on=maybe":      "on=maybe: must be true or false",
		"volatility=1":  "volatility=1: is not an input of toy; did you mean vol?",
		"Asets=1":       "Asets=1: is not an input of toy; did you mean assets?",

		"name=" + strings.Repeat("é", 501): "name=" + strings.Repeat("é", 60) + "…: must be at most 500 characters",
	} {
		_, err := toy.Parse(query)
		wantToyRefusal(t, err, want)
	}
}

func TestApplyKeepsTheValidPairs(t *testing.T) {
	before := toyAt(t, "drift=0.1")
	after, refusals := before.Apply(SplitQuery("vol=x&steps=3&other=1&drift="))
	if len(refusals) != 2 || after.Float("vol") != 0.2 || after.Int("steps") != 3 || after.Or("drift", 7) != 7 {
		t.Errorf("got %s, %v", after.Query(), refusals)
	}
	if before.Int("steps") != 2 || before.Or("drift", 7) != 0.1 {
		t.Errorf("the original became %s", before.Query())
	}
}

func FuzzLink(f *testing.F) {
	for _, seed := range []string{
		"", "?vol=20%&steps=3", "assets=1e+9&drift=−5bp", "sizes=1,2,3&weights=0.5", "name=a+%2B%26%3D%zz%ff", "=&&=?&on=1", "vol=1e-400&file=-",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, query string) {
		for _, pairs := range [][]Pair{SplitQuery(query), {{query, query}}} {
			if back := SplitQuery(JoinQuery(pairs)); !slices.Equal(back, pairs) {
				t.Errorf("%q comes back as %q", pairs, back)
			}
		}
		in, refusals := toy.Defaults().Apply(SplitQuery(query))
		for _, refusal := range refusals {
			if text := refusal.Error(); strings.ContainsAny(text, "\r\n") || len(text) > 1500 {
				t.Errorf("the refusal %q is not one short line", text)
			}
		}
		for _, x := range in.Variables() {
			if x.Given && !x.accepts(x.Value) {
				t.Errorf("%s=%v is let through", x.Key, x.Value)
			}
		}
		if back := toyAt(t, in.Query()); !slices.Equal(back.Pairs(), in.Pairs()) {
			t.Errorf("%s comes back as %s", in.Query(), back.Query())
		}
	})
}
