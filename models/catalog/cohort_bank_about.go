package catalog

import "bankrisk/internal/calc"

const (
	paperNP  = "Nagel and Purnanandam (2019)"
	sourceNP = paperNP + ", Bank risk dynamics and distance to default: the origin of the model, as Haug and Finstad report it"
)

var cohortAbout = calc.About{
	Summary: "A bank's assets are loans. A loan pays at most its face value, so the bank shares its borrowers' losses but not their gains. " +
		"When borrowers do well the loans are nearly riskless and the bank looks safe; when they weaken, its assets fall and grow more volatile at once.",
	Assumptions: []string{
		`The bank lends to $N$ cohorts of many small borrowers. Loans are zero-coupon, last $T$ years and mature at evenly staggered dates.`,
		`A borrower's assets follow a geometric Brownian motion with volatility $\sigma$ and depreciate at $\delta$. One factor $W$ gives any two borrowers the correlation $\rho$.`,
		`What a cohort repays is lent again in full, at the same loan-to-value ratio $\ell$.`,
		`The bank owes $D$ at the horizon $H$, and can default only then. It pays out the share $\gamma$ of its assets a year.`,
	},
	Formulas: []calc.Formula{
		{Caption: "A lognormal amount with mean f, capped at K", TeX: `C(f, K, v) = f\,\Phi\!\left(-\frac{\ln(f/K)}{v} - \frac{v}{2}\right) + K\,\Phi\!\left(\frac{\ln(f/K)}{v} - \frac{v}{2}\right)`},
		{Caption: "The face value at which a loan of 1 breaks even", TeX: `e^{-rT} C(g, F, \sigma\sqrt{T}) = 1, \qquad g = \frac{e^{(r-\delta)T}}{\ell}, \qquad \mu = \frac{\ln F}{T}`},
		{Caption: "A loan with u years left, after the common move x from a to b", TeX: `e^{-ru} C\!\left(g e^{x}, F, \sigma\sqrt{(1-\rho)T + \rho u}\right), \qquad x = \sigma\sqrt{\rho}\,(W_b - W_a) - \frac{\rho\sigma^2}{2}(b - a)`},
		{Caption: "Assets at the horizon: each cohort's chain of loans", TeX: `V_H = \frac{L}{N} \sum_{\text{cohorts}} \; \prod_{\text{loans}} \text{loan value}`},
		{Caption: "Default, debt and its spread", TeX: `\mathrm{PD} = Q\!\left(V_H e^{-\gamma H} < D\right), \qquad B = e^{-rH}\,\mathrm{E}\!\left[\min\!\left(V_H e^{-\gamma H}, D\right)\right], \qquad s = \frac{1}{H}\ln\frac{D}{B} - r`},
	},
	Limits: []string{
		"Probabilities are risk-neutral, and so higher than real-world ones. There are no runs, no new equity and no default before the horizon.",
		"The loan yield and the bank's assets are exact. Other results are simulated and carry a standard error; a default too rare to sample is shown as an upper bound. Figures use fewer paths than the results.",
		`No loan breaks even unless $\ell < e^{-\delta T}$.`,
		"Haug and Finstad's Table 5.2 gives this model's expected loss over five years, not a yearly spread in per cent.",
		`Their equations 2.10 to 2.12 divide by $N$ more than once; we divide once. Their section 3.2 says $\gamma = 0.02$, but their results use 0.002.`,
		"They do not say in full how they computed Table 5.1. The lognormal default probability is our reading; neither it nor the share of defaulting paths gives their 0.15 in row 2.",
	},
	Sources: []string{sourceNP, sourceHF + ", sections 2.3.1, 4.1, 5, 6.1 and appendix A1"},
}
