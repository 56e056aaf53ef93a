package depositinsurance

import "bankrisk/internal/calc"

func drawPremium(in calc.Values) ([]calc.Plot, error) {
	b, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	leverage := b.Liabilities / b.Assets
	now := calc.At("Now", leverage, b.Vol)
	now.Z = new(b.Premium())
	now.Current = true
	const usualLeastLeverage, usualMostVol = 0.85, 0.06 // the axes are widened to hold the bank
	f := &calc.Field{
		Z: calc.Axis{Name: "Fair premium", Unit: calc.BP},
		X: calc.Linspace(min(usualLeastLeverage, leverage), max(1, leverage), calc.DefaultPoints),
		Y: calc.Linspace(0, max(usualMostVol, b.Vol), calc.DefaultPoints),
	}
	assets, vols := calc.Varied{Key: "assets"}, calc.Varied{Key: "vol"}
	for _, vol := range f.Y {
		b.Vol = vol
		for _, leverage := range f.X {
			b.Assets = b.Liabilities / leverage
			f.Values = append(f.Values, b.Premium())
			assets.Values = append(assets.Values, b.Assets)
			vols.Values = append(vols.Values, b.Vol)
		}
	}
	f.Source = calc.Source{Output: "premium", Varied: []calc.Varied{assets, vols}}
	return calc.Plots(calc.Plot{
		X: calc.Axis{Name: "Liabilities over assets", Unit: calc.Percent}, Y: calc.Axis{Name: "Asset volatility", Unit: calc.Percent}, Field: f, Marks: []calc.Mark{now},
	})
}

func drawForbearance(in calc.Values) ([]calc.Plot, error) {
	if in.Has("assets") {
		return nil, calc.Refuse("assets", "must be empty for this figure, as must %s: forbearance acts only through the fit", calc.InputName("vol"))
	}
	assets := calc.Titled("The assets that the shares imply", calc.Curves(calc.Over("forbearance"), "assets"))
	assets.Marks = []calc.Mark{calc.AtY("Liabilities", in.Float("liabilities"))}
	return calc.Plots(calc.Titled("The premium", calc.Curves(calc.Over("forbearance"), "premium")), assets)
}
