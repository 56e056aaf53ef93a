package catalog

import (
	"fmt"

	"bankrisk/internal/calc"
)

// The inputs of the two perpetual columns in Haug and Finstad's Tables 5.1 and 5.2.
const (
	perpetualNoFrictions     = "tax=0&bankruptcy_cost=0"
	perpetualThesisFrictions = "tax=0.27&bankruptcy_cost=0.22&convention=thesis"
)

var perpetualAbout = calc.About{
	Summary: "The bank holds one perpetual loan. When the borrower defaults, it lends what it recovers to a new one, so its income falls in steps. " +
		"Shareholders pay the interest on the bank's own perpetual debt for as long as that income covers it after tax.",
	Assumptions: []string{
		`Each borrower's assets follow a geometric Brownian motion with volatility $\sigma$, and each loan starts at the share $L$ of them.`,
		`A borrower defaults when that is best for its owners: when its assets fall to the share $\Psi$ of the loan.`,
		`The bank deducts interest at the tax rate $\theta$, and loses the share $\alpha$ of its assets when it fails. Borrowers have neither friction.`,
		`The riskless rate $r$ is constant and positive. Below, amounts are per unit of the first loan.`,
	},
	Formulas: []calc.Formula{
		{Caption: "Recovery, the value of 1 paid at the first default, and the loan's coupon", TeX: `\gamma = \frac{2r}{\sigma^2}, \qquad G = (L\Psi)^\gamma, \qquad \Psi(1 + \gamma - G) = \gamma, \qquad c = r\Psi\,\frac{1+\gamma}{\gamma}`},
		{Caption: "Defaults to failure and firm value, at interest S a year", TeX: `n = \max\left(1, \left\lceil \frac{\ln((1-\theta)S/c)}{\ln\Psi} \right\rceil\right), \qquad V = 1 + \theta\frac{S}{r}(1 - G^n) - \alpha(\Psi G)^n`},
		{Caption: "Debt at par, and its spread", TeX: `F = \frac{S}{r}(1 - G^n) + (1-\alpha)(\Psi G)^n = \lambda V, \qquad s = \frac{S}{F} - r`},
		{Caption: "The optimum", TeX: `\max_n\ \Psi^n\left(\theta K(1 - G^n) - \alpha G^n\right), \qquad K = \frac{\gamma+1}{\gamma(1-\theta)}, \qquad S = rK\Psi^n`},
		{Caption: "Default probability", TeX: `\Phi\left(\frac{mH - b}{\sqrt{H}}\right) + e^{2mb}\,\Phi\left(\frac{-mH - b}{\sqrt{H}}\right), \qquad b = -\frac{n\ln(L\Psi)}{\sigma}, \qquad m = \frac{\sigma}{2} - \frac{r}{\sigma}`},
	},
	Limits: []string{
		"One borrower at a time means no diversification, and a loan that never matures lets its collateral grow without limit.",
		`Results move in steps because $n$ is whole. Riskier borrowers can therefore give a safer bank. Where several $n$ sell the debt at par, the lowest interest is taken.`,
		`Haug and Finstad's tables with frictions come from a single pass that is no equilibrium, and need a tax rate of 27 %, not the 24 % that they state. The thesis convention repeats that pass.`,
		`Their equation 2.48 gives $G^{t^*}$, not $t^*$; 2.49 has its inequality reversed; 4.7 is the chance of survival. Table 5.2 is in decimals, not in per cent.`,
	},
	Sources: []string{
		sourceHF + ", sections 2.3.2, 4.2 and 5",
		"Atreya, Mjøs and Persson (2019), working paper: the origin of the model, as Haug and Finstad report it",
		sourceLeland,
	},
}

func perpetualPublished() []calc.Claim {
	borrowers := [][2]float64{{0.1, 0.3}, {0.2, 0.4}, {0.4, 0.6}, {0.6, 0.8}, {0.7, 0.9}}
	const free, taxed = "no frictions", "frictions (27 % tax, not the stated 24 %)"
	var claims []calc.Claim
	for _, column := range []struct {
		table, output, name, query string
		printed                    []float64
	}{
		{"Table 5.1", "pd", free, perpetualNoFrictions, []float64{0, 0, 0.25, 0.75, 0.89}},
		{"Table 5.1", "pd", taxed, perpetualThesisFrictions, []float64{0, 0, 0.25, 0.44, 0.75}},
		{"Table 5.2", "annual_spread", free, perpetualNoFrictions, []float64{0, 0, 0.03, 0.09, 0.13}},
		{"Table 5.2", "annual_spread", taxed, perpetualThesisFrictions, []float64{0, 0, 0.02, 0.07, 0.11}},
	} {
		for i, b := range borrowers {
			claims = append(claims, calc.Claim{
				Paper: paperHF, Table: column.table, Output: column.output, Published: column.printed[i], Tolerance: 0.005,
				Item:  fmt.Sprintf("Perpetual bank, %s: σ = %v, L = %v", column.name, b[0], b[1]),
				Query: fmt.Sprintf("vol=%v&ltv=%v&%s", b[0], b[1], column.query),
			})
		}
	}
	return claims
}
