// Package mrel works out the cap on the subordinated part of a bank's minimum requirement for own
// funds and eligible liabilities (MREL), as Kalland-Olsen and Reiersen (2021) describe Norway's rules.
package mrel

import "bankrisk/internal/numeric/tie"

// FloorShare is the share of total assets below which the cap does not go.
const FloorShare = 0.08

// Exposure is one class of assets.
type Exposure struct{ Amount, Weight float64 }

// Bank holds the assets and the capital requirements, which are shares of
// risk-weighted assets.
type Bank struct {
	Exposures       []Exposure
	Pillar1         float64
	Pillar2         float64
	Buffers         float64 // the combined buffer, Countercyclical included
	Countercyclical float64
	OwnFunds        float64 // equity and Tier 2, as a share of risk-weighted assets
	Issued          float64 // amount of senior non-preferred debt that already counts
}

// Assets returns the total and the risk-weighted assets.
func (b Bank) Assets() (total, weighted float64) {
	for _, e := range b.Exposures {
		total += e.Amount
		weighted += e.Amount * e.Weight
	}
	return total, weighted
}

// LowLimit returns the cap's formula as a share of risk-weighted assets.
// It counts both pillars twice, to absorb losses and to recapitalise, and the buffers once.
func (b Bank) LowLimit() float64 { return 2*b.Pillar1 + 2*b.Pillar2 + b.Buffers }

// HighLimit also counts the buffers twice, but for the countercyclical one.
func (b Bank) HighLimit() float64 { return b.LowLimit() + (b.Buffers - b.Countercyclical) }

// Requirement returns the cap: the greater of a limit's amount and FloorShare of the assets.
func (b Bank) Requirement(limit float64) float64 {
	total, weighted := b.Assets()
	return max(limit*weighted, FloorShare*total)
}

// FloorBinds reports whether FloorShare of the assets is above a limit's amount. At a tie it is not.
func (b Bank) FloorBinds(limit float64) bool {
	total, weighted := b.Assets()
	return tie.Above(FloorShare*total, limit*weighted)
}

// Shortfall returns the senior non-preferred debt still to issue under a limit.
func (b Bank) Shortfall(limit float64) float64 {
	_, weighted := b.Assets()
	return max(0, tie.Sum(b.Requirement(limit), -b.OwnFunds*weighted, -b.Issued))
}
