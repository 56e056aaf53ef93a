// Package catalog is the index of the calculators. Each has a package of its
// own below this one, named after its id, whose README.md is its one text.
package catalog

import (
	"slices"

	"bankrisk/models/catalog/backtest"
	"bankrisk/models/catalog/bailin"
	"bankrisk/models/catalog/bankrun"
	"bankrisk/models/catalog/binomial"
	"bankrisk/models/catalog/blackcox"
	"bankrisk/models/catalog/bondmarket"
	"bankrisk/models/catalog/bubblebank"
	"bankrisk/models/catalog/callable"
	"bankrisk/models/catalog/checkup"
	"bankrisk/models/catalog/coco"
	"bankrisk/models/catalog/cohortbank"
	"bankrisk/models/catalog/cohortfit"
	"bankrisk/models/catalog/compare"
	"bankrisk/models/catalog/depositinsurance"
	"bankrisk/models/catalog/irb"
	"bankrisk/models/catalog/leland"
	"bankrisk/models/catalog/loanportfolio"
	"bankrisk/models/catalog/loanrate"
	"bankrisk/models/catalog/merton"
	"bankrisk/models/catalog/mertonfit"
	"bankrisk/models/catalog/mixedbank"
	"bankrisk/models/catalog/mrel"
	"bankrisk/models/catalog/panel"
	"bankrisk/models/catalog/perpetualbank"
	"bankrisk/models/catalog/pricehistory"
	"bankrisk/models/catalog/raterisk"
	"bankrisk/models/catalog/riskshifting"
	"bankrisk/models/catalog/vasicek"
	"bankrisk/models/catalog/zspread"
)

// index lists the calculators in the order, and under the headings, of the home page.
// For the light program, the site builder puts a shorter list in place of this file. So it holds nothing else.
var index = slices.Concat(
	group("One real bank",
		checkup.Calculator,
		raterisk.Calculator,
		bankrun.Calculator,
		depositinsurance.Calculator,
	),
	group("Banks as lenders",
		cohortbank.Calculator,
		perpetualbank.Calculator,
		compare.Calculator,
		mixedbank.Calculator,
		riskshifting.Calculator,
		loanportfolio.Calculator,
	),
	group("Capital",
		bubblebank.Calculator,
		vasicek.Calculator,
		irb.Calculator,
		mrel.Calculator,
	),
	group("Bank bonds",
		bailin.Calculator,
		coco.Calculator,
		zspread.Calculator,
		callable.Calculator,
		bondmarket.Calculator,
	),
	group("The single firm",
		merton.Calculator,
		loanrate.Calculator,
		binomial.Calculator,
		blackcox.Calculator,
		leland.Calculator,
	),
	group("From market data",
		mertonfit.Calculator,
		cohortfit.Calculator,
		pricehistory.Calculator,
		panel.Calculator,
		backtest.Calculator,
	),
)
