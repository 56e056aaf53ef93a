package catalog

import "bankrisk/internal/calc"

var bubbleAbout = calc.About{
	Summary: "A banker with fixed capital chooses how many deposits to take and lend on. Each loan earns a margin, but brings failure nearer, " +
		"and failure forces a sale of the loans at a discount. If the discount is large enough, the banker stops without being told to. If not, credit grows without limit.",
	Assumptions: []string{
		`There is one period. The banker takes the loan rate $r$ and the deposit rate $R$ as given, and maximises expected final capital.`,
		`A random share $z$ of the loans, with density $f$ and mean $\mathrm{PD}$, is lost in full. Above the mean, $(1-z)f(z)$ falls.`,
		`The banker bears all losses, also beyond the capital, and in a failure also the share $d$ of what the loans repay.`,
	},
	Formulas: []calc.Formula{
		{Caption: "The loss at which a bank with capital ratio k fails", TeX: `\mathcal{E}(k) = \hat{\mathcal{E}} + (1 - \hat{\mathcal{E}})\,k, \qquad \hat{\mathcal{E}} = \frac{r - R}{1 + r}, \qquad p = 1 - F(\mathcal{E})`},
		{Caption: "What is left to sell in a failure", TeX: `\mathrm{ret}(z) = (1-z)f(z), \qquad \mathrm{Ret}(x) = \int_x^1 \mathrm{ret}(z)\,dz`},
		{Caption: "Expected final capital", TeX: `(1+R)K_0 + (1+r)L_0\left(\hat{\mathcal{E}} - \mathrm{PD} - d\,\mathrm{Ret}(\mathcal{E})\right)`},
		{Caption: "The banker's optimum; at the value at risk it gives the Basel discount", TeX: `\hat{\mathcal{E}} - \mathrm{PD} = d\left(\mathrm{Ret}(\mathcal{E}) + (\mathcal{E} - \hat{\mathcal{E}})\,\mathrm{ret}(\mathcal{E})\right)`},
		{Caption: "The border of the bubble", TeX: `d_S = \frac{\hat{\mathcal{E}} - \mathrm{PD}}{\mathrm{Ret}(\hat{\mathcal{E}})}`},
	},
	Limits: []string{
		"Probabilities are real-world, and interest is simple. The banker has no limited liability; with it, nothing would restrain a profitable bank.",
		"Here, meeting Basel means only surviving with the required confidence. It is not the regulatory capital ratio.",
		`For a bubble the paper prints $p = 1 - F^{-1}(\hat{\mathcal{E}})$; it is $1 - F(\hat{\mathcal{E}})$. It calls $\mathrm{Ret}$ a conditional expectation; it is a partial one.`,
		"With the stated parameters, the 5 % curve of Figure 5 meets the bubble border at a discount of 215 %, outside the plot.",
		"For Figure 1b, the text gives a default probability of 7.5 % and the caption 7 %. The preset follows the caption.",
	},
	Sources: []string{sourceOS + ", sections 1 and 2 and the appendix", sourceVasicek},
}
