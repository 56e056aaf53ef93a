package compare

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// frictionEffect is the perpetual bank's spread without frictions and with them, under one convention.
type frictionEffect struct{ without, with float64 }

// effectUnder returns that at the user's other inputs, if the bank has both spreads.
func effectUnder(in calc.Values, convention string) (effect frictionEffect, ok bool) {
	var spreads []float64
	for _, frictions := range []string{"false", "true"} {
		at, _ := in.WithQuery("convention=" + convention + "&frictions=" + frictions) // both are valid values
		own := &calc.Result{Values: map[string]calc.Value{}}
		if err := setPerpetual(at, own); err != nil || own.Values["spread"].Missing != "" {
			return effect, false
		}
		spreads = append(spreads, own.Values["spread"].Number)
	}
	return frictionEffect{spreads[0], spreads[1]}, true
}

func shown(spread float64) string { return calc.BP.Brief(number.Round(spread, 4)) }

// change completes "frictions …". Its direction is that of the numbers as they are shown.
func (e frictionEffect) change() (text string, rises, falls bool) {
	from, to := shown(e.without), shown(e.with)
	switch {
	case from == to:
		return "leave it at " + from, false, false
	case e.with > e.without:
		return "raise it from " + from + " to " + to, true, false
	}
	return "lower it from " + from + " to " + to, false, true
}

// noteFrictions tells the user whether Haug and Finstad's conclusion on frictions holds at these inputs.
// It is silent if the user has left frictions off and they would not reverse the conclusion.
func noteFrictions(in calc.Values, out *calc.Result) {
	like, hasLike := effectUnder(in, "like")
	thesis, hasThesis := effectUnder(in, "thesis")
	if !hasLike || !hasThesis {
		return
	}
	likeText, rises, _ := like.change()
	thesisText, _, falls := thesis.change()
	verdict := ""
	switch {
	case rises && falls:
		verdict = " So the conclusion reverses when the models are compared like for like."
	case !in.Bool("frictions"):
		return
	case rises:
		verdict = " So the conclusion does not hold here."
	}
	finding := calc.Messagef("Haug and Finstad conclude that frictions lower the perpetual bank's spread. Under the thesis's convention they %s. Like for like they %s.%s",
		thesisText, likeText, verdict)
	if !in.Bool("frictions") { // a page that hides the switch is not about frictions, and leaves the note out
		finding = calc.Advise("%s Switch on %s to see it.", finding, calc.InputName("frictions"))
	}
	out.Notef("%s", finding)
}
