package coco

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/coco"
)

var figures = []calc.Figure{
	{
		ID: "share", Title: "Price and spread against the share price", Draw: drawShare,
		Caption: "The further the shares are above the trigger, the lower the spread. Close to the trigger the spread rises steeply.",
	},
	{
		ID: "absorption", Title: "Conversion or write-down", Draw: drawAbsorption,
		Caption: "A write-down leaves nothing, so the bond is always worth less than one that converts. The lower the conversion price, the more shares the holder receives.",
	},
	{
		ID: "parts", Title: "The price in its parts", Draw: drawParts,
		Exempt:  "the parts of the price, with the signs that they have in it",
		Caption: "The price is that of a riskless bond, less the coupons and principal that the trigger cancels, plus the shares from conversion.",
	},
}

// sharePrices returns the points of a curve, which starts just above the trigger.
func sharePrices(b coco.Bond) []float64 {
	return calc.Linspace(min(b.Share, 1.005*b.Trigger), max(1.5*b.Share, 2*b.Trigger), 81)
}

// overShare returns a plot against the share price, without series.
func overShare(b coco.Bond, y calc.Axis) calc.Plot {
	now := calc.AtX("Now", b.Share)
	now.Current = true
	return calc.Plot{
		X: calc.Axis{Name: "Share price", Unit: calc.Money, Key: "share_price"}, Y: y,
		Marks: []calc.Mark{calc.AtX("Trigger", b.Trigger), now},
	}
}

// trace returns a result of the bond against the share price. An infinite result leaves a gap.
func trace(name string, style calc.Style, b coco.Bond, result func(coco.Bond) float64) calc.Series {
	return calc.Trace(name, style, sharePrices(b), func(share float64) float64 {
		moved := b
		moved.Share = share
		if y := result(moved); !math.IsInf(y, 0) {
			return y
		}
		return math.NaN()
	})
}

func price(b coco.Bond) float64 { return b.Parts().Price() }

func drawShare(in calc.Values) ([]calc.Plot, error) {
	b, err := bondOf(in)
	if err != nil {
		return nil, err
	}
	prices := overShare(b, calc.Axis{Name: "Price"})
	spreads := overShare(b, calc.Axis{Name: "Spread", Unit: calc.BP})
	prices.Series = []calc.Series{trace("Price", calc.Line, b, price).Showing("price", "")}
	spreads.Series = []calc.Series{trace("Spread", calc.Line, b, coco.Bond.Spread).Showing("spread", "")}
	prices.Marks = append(prices.Marks, calc.AtY("Riskless bond", b.Parts().Riskless))
	if !slices.ContainsFunc(spreads.Series[0].Y, func(y float64) bool { return !math.IsNaN(y) }) { // the trigger is certain
		return calc.Plots(prices)
	}
	return calc.Plots(calc.Titled("Price", prices), calc.Titled("Spread", spreads))
}

func drawAbsorption(in calc.Values) ([]calc.Plot, error) {
	b, err := bondOf(in)
	if err != nil {
		return nil, err
	}
	plot := overShare(b, calc.Axis{Name: "Price"})
	add := func(name string, style calc.Style, conversion float64) {
		set := "absorption=write-down"
		if conversion > 0 {
			set = "absorption=conversion&" + calc.Assign("conversion_price", conversion)
		}
		b.Conversion = conversion
		plot.Series = append(plot.Series, trace(name, style, b, price).Showing("price", set))
	}
	conversion := b.Conversion
	if conversion == 0 {
		conversion = b.Share
	}
	add("Converts at "+calc.Plain.Brief(conversion), calc.Line, conversion)
	add("Written down", calc.Line, 0)
	add("Converts at the trigger price", calc.Dashed, b.Trigger)
	return calc.Plots(plot)
}

func drawParts(in calc.Values) ([]calc.Plot, error) {
	b, err := bondOf(in)
	if err != nil {
		return nil, err
	}
	p := b.Parts()
	// The rows count from the foot.
	const priceRow, sharesRow, faceRow, couponsRow, risklessRow = 0, 1, 2, 3, 4
	names := []string{"Price", "Shares received", "Principal lost", "Coupons lost", "Riskless bond"}
	values := []float64{p.Price(), p.Shares, p.LostFace, p.LostCoupons, p.Riskless}
	for row, value := range values {
		names[row] += ": " + calc.Plain.Show(value)
	}
	bars := func(name string, sign float64, rows ...int) calc.Series {
		s := calc.Series{Name: name, Style: calc.Bars, Stacked: true}
		for _, row := range rows {
			s.X = append(s.X, sign*values[row])
			s.Y = append(s.Y, float64(row))
		}
		return s
	}
	return calc.Plots(calc.Plot{
		X: calc.Axis{Name: "Value, for a face value of 100"}, Y: calc.Axis{Categories: names},
		Series: []calc.Series{bars("Adds", +1, risklessRow, sharesRow), bars("Takes away", -1, couponsRow, faceRow), bars("Sum", +1, priceRow)},
	})
}
