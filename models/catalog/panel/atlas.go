package panel

import (
	_ "embed" // for usualNodes
	"sync"

	"bankrisk/models/catalog/cohortfit"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/cohort"
)

// usualNodes holds the nodes of the atlas that usual banks need. They are the same for every user, and take a browser seconds to value.
// A test compares them with the model. After a change to the model or to cohort-fit's defaults, write them anew:
//
//	go test ./models/catalog/panel -run UsualNodes -update
//
//go:embed nodes.bin
var usualNodes []byte

// atlas serves the cohort fits of all banks. It values any other node when a bank needs it.
var atlas = sync.OnceValue(func() *cohort.Atlas {
	a := emptyAtlas()
	a.Learn(usualNodes)
	return a
})

// emptyAtlas returns an atlas at cohort-fit's own defaults.
func emptyAtlas() *cohort.Atlas {
	in := cohortfit.Calculator.Get().Defaults()
	return &cohort.Atlas{Terms: cohorts.Terms(in), Seed: uint64(in.Int("seed")), MaxVol: cohorts.VolInput().Range.Max}
}
