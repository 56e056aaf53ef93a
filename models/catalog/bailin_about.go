package catalog

import "bankrisk/internal/calc"

var bailInAbout = calc.About{
	Summary: "A supervisor audits the bank at fixed dates. If its capital has fallen below the trigger, the bank is resolved and its creditors " +
		"are paid by rank: deposits, senior bonds, senior non-preferred (SNP) bonds, Tier 2. Each bond's spread is the extra coupon that makes it worth par.",
	Assumptions: []string{
		`Assets start at 1 and follow a geometric Brownian motion with volatility $\sigma$. Liabilities $L$ stay fixed: coupons do not drain the assets.`,
		`Audits are $\Delta$ years apart, counted back from maturity. A coupon is paid at each audit that the bank passes.`,
		`At the first audit that it fails, the share $Z$ of the assets is lost and the rest is paid out at once.`,
		"The thesis convention is our reconstruction of the published tables. It tests discounted assets once, at maturity, with no cost or trigger; " +
			"senior bonds lose everything once touched; a spread is the expected loss divided by the maturity.",
	},
	Formulas: []calc.Formula{
		{Caption: "Resolution", TeX: `\tau = \min\{t_k : (1 - \kappa)V_{t_k} < L\}`},
		{Caption: "Write-down of a layer with face value B, when it and all that rank above it are owed A", TeX: `\ell = \min\left(1, \frac{(A - (1 - Z)V_\tau)^+}{B}\right)`},
		{Caption: "Spread over the riskless par coupon", TeX: `s = \frac{E\left[e^{-r\tau}(c_0\Delta + \ell);\ \tau \le T\right]}{\Delta\sum_k e^{-rt_k}\,Q(\tau > t_k)}, \qquad c_0 = \frac{e^{r\Delta} - 1}{\Delta}`},
		{Caption: "Loss given default, discounted at the coupon", TeX: `\mathrm{LGD} = E\left[\frac{c\Delta + \ell}{1 + c\Delta} \mid \tau \le T\right], \qquad c = c_0 + s`},
		{Caption: "Density of the survivors' log assets above the barrier b, carried by quadrature", TeX: `f_{k+1}(x) = \int_b^\infty \frac{f_k(y)}{\sigma\sqrt{\Delta}}\,\varphi\left(\frac{x - y - (r - \sigma^2/2)\Delta}{\sigma\sqrt{\Delta}}\right) dy`},
	},
	Limits: []string{
		"The thesis's text does not give its numbers. Read as written it gives 188, 43 and 0.3 bp, against the printed 154, 78 and 41 bp. The reconstruction gives 148, 72 and 42 bp.",
		"Its point of non-viability of 10 % can mean that the 10 % of equity is used up, or a trigger of 10 %. Neither reading gives its numbers.",
		"Assets cannot jump, so a resolved bank is seldom far below its barrier, and senior bonds lose little but one coupon. Market spreads also pay for jumps and for illiquidity.",
		"Probabilities are risk-neutral. Creditors receive cash, not shares, and no state steps in.",
	},
	Sources: []string{sourceKR + ", sections 6 to 8"},
}
