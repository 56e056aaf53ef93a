package cohortbank

import (
	"fmt"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/cohorts"
)

func declarePublished() []calc.Claim {
	return append(rerunClaims(), thesisClaims()...)
}

func rerunClaims() []calc.Claim {
	const (
		spreadNoise = "The rerun simulates 10,000 paths, and smooths them to value the loans. The gap, under 1 bp, is about one standard error of such a simulation."
		pdNoise     = "Our 10.49 % lies just under the 10.5 % that rounds to 0.11. The rerun simulates 10,000 paths, which have a standard error of 0.3 points."
		mertonGap   = "Ours is 1.52 %. The rerun fits Merton's model to an equity value and a volatility from 10,000 smoothed paths. We have not traced the gap further."
	)
	var claims []calc.Claim
	for _, row := range []struct {
		shock, assets, equity, pd, spread, mertonPD, mertonSpread float64
		pdDiffers, spreadDiffers, mertonDiffers                   string
	}{
		{0.05, 0.74, 0.12, 0.23, 0.0050, 0.13, 0.0012, "", spreadNoise, ""},
		{0.45, 0.79, 0.16, 0.11, 0.0019, 0.01, 0, pdNoise, spreadNoise, ""},
		{-0.35, 0.67, 0.07, 0.49, 0.0137, 0.58, 0.0154, "", "", mertonGap},
	} {
		claim := func(name, output string, published, tolerance float64, differs string) {
			claims = append(claims, calc.Claim{
				Paper: cite.NagelPurnanandam, Table: "Table 1, as rerun by the frds package", Item: fmt.Sprintf("%s, shock %g", name, row.shock),
				Query: fmt.Sprintf("%s&shock=%g", table1, row.shock), Output: output, Published: published, Tolerance: tolerance, Differs: differs,
			})
		}
		claim("Bank assets", "bank_assets", row.assets, 0.005, "")
		claim("Equity over assets", "", row.equity, 0.005, "")
		share := &claims[len(claims)-1] // which is no output, and so needs a formula
		share.Compute = equityShare
		share.Unit = calc.Percent
		claim("Default probability", "pd", row.pd, 0.005, row.pdDiffers)
		claim("Credit spread", "spread", row.spread, 0.00005, row.spreadDiffers)
		claim("Merton's default probability", "merton_pd", row.mertonPD, 0.005, "")
		claim("Merton's credit spread", "merton_spread", row.mertonSpread, 0.00005, row.mertonDiffers)
	}
	return claims
}

func equityShare(in calc.Values) (float64, error) {
	out, err := in.Evaluate(calc.Request{Outputs: []string{"equity", "bank_assets"}})
	if err != nil {
		return 0, err
	}
	return out.Values["equity"].Number / out.Values["bank_assets"].Number, nil
}

func thesisClaims() []calc.Claim {
	var pds, losses []calc.Claim
	for _, row := range cohorts.ThesisRows {
		claim := calc.Claim{
			Paper: cite.HaugFinstad, Item: fmt.Sprintf("Cohort bank, volatility %g, loan-to-value %g", row.Vol, row.LTV),
			Query: fmt.Sprintf("convention=thesis&vol=%g&ltv=%g", row.Vol, row.LTV), Tolerance: 0.005,
		}
		pd := claim
		pd.Table = "Table 5.1"
		pd.Output = "pd"
		pd.Published = row.Pd
		loss := claim
		loss.Table = "Table 5.2"
		loss.Output = "expected_loss"
		loss.Published = row.Loss
		loss.Item += " (printed as a spread)"
		switch row.Vol {
		case 0.2, 0.6:
			pd.Differs = "The thesis does not count defaults: it uses a lognormal formula (its equation 4.1), and does not fully explain the formula's inputs. " +
				"Our reading of that formula gives 0.18 and 0.98 where it prints 0.15 and 0.97."
		case 0.4:
			loss.Differs = "The thesis simulates 10,000 paths, which leaves a standard error of 0.0026. " +
				"After allowing for rounding, the gap is 2.2 standard errors. That is large for a random error, but we have found no other cause."
		}
		pds = append(pds, pd)
		losses = append(losses, loss)
	}
	return append(pds, losses...)
}
