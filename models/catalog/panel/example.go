package panel

import (
	"strings"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/sector"
	"bankrisk/internal/tools/study"
)

// example is a simulated sector that lives through a crisis, in which one bank fails.
var example = sync.OnceValue(func() []study.Text {
	s := sector.Simulate(strings.Fields("Alder Aspen Beech Birch Cedar Elm Fir Hazel Larch Maple Oak Pine Rowan Willow"), 6)
	return []study.Text{
		{Name: "simulated-prices.csv", Bytes: s.Prices},
		{Role: layout.AccountsRole, Name: "simulated-accounts.csv", Bytes: s.Accounts},
		{Role: layout.RatesRole, Name: "simulated-rates.csv", Bytes: s.Rates},
	}
})

func isExample(in calc.Values) bool { return !in.Has(pricesKey) }
