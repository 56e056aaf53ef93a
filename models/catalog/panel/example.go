package panel

import (
	"strings"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/sector"
)

// example is a simulated sector that lives through a crisis, in which one bank fails.
var example = sync.OnceValue(func() []calc.Head {
	s := sector.Simulate(strings.Fields("Alder Aspen Beech Birch Cedar Elm Fir Hazel Larch Maple Oak Pine Rowan Willow"), 6)
	return []calc.Head{
		{Key: pricesKey, Name: "simulated-prices.csv", Text: s.Prices},
		{Key: accountsKey, Name: "simulated-accounts.csv", Text: s.Accounts},
		{Key: ratesKey, Name: "simulated-rates.csv", Text: s.Rates},
	}
})
