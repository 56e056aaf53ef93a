package catalog

import "bankrisk/internal/calc"

var historyAbout = calc.About{
	Summary: "Nobody quotes a price for a bank's assets, but its shares are a call option on them. Given a volatility, each day's equity " +
		"therefore implies a value of the assets. The fit finds the volatility that agrees with the path that it implies.",
	Assumptions: []string{
		`Assets follow a geometric Brownian motion with a constant volatility $\sigma$ and expected return $\mu$, and pay nothing out.`,
		`On every day the liabilities $B$ are due in one payment, $T$ years later. Where a file gives them only now and then, the last value holds.`,
		"Dated rows are evenly spaced in trading time: a weekend is no longer than a night.",
	},
	Formulas: []calc.Formula{
		{Caption: "Each row's equity implies its assets", TeX: `E_i = V_i\Phi(d_{1,i}) - B_i e^{-r_i T}\Phi(d_{1,i} - \sigma\sqrt{T}), \qquad d_{1,i} = \frac{\ln(V_i/B_i) + (r_i + \sigma^2/2)T}{\sigma\sqrt{T}}`},
		{Caption: "Growth, residuals and drift", TeX: `g = \frac{\ln(V_n/V_0)}{t_n - t_0}, \qquad e_i = \ln\frac{V_i}{V_{i-1}} - g\,\Delta t_i, \qquad \mu = g + \frac{\sigma^2}{2}`},
		{Caption: "The iterative fit solves", TeX: `\sigma^2 = \frac{1}{n}\sum_{i=1}^{n}\frac{e_i^2}{\Delta t_i}`},
		{Caption: "Maximum likelihood maximises", TeX: `-\sum_{i=1}^{n}\left(\ln\sigma + \frac{e_i^2}{2\sigma^2\Delta t_i} + \ln V_i + \ln\Phi(d_{1,i})\right)`},
	},
	Limits: []string{
		"The model has no jumps. One crash, or a share split, can make most of the variance; a warning then names its date.",
		"Without a rolling window, the volatility behind every date's default probability comes from all rows, later ones too.",
		"The drift is barely known from a few years of prices, and so is the real-world default probability.",
		"Standard errors are those of maximum likelihood, and hold only if the model does. The iterative fit has none.",
		"A bank's assets are not lognormal. Merton's model understates its risk in good times, which the cohort model corrects.",
	},
	Sources: []string{
		"Merton (1974), On the pricing of corporate debt: the risk structure of interest rates, Journal of Finance 29",
		"Duan (1994), Maximum likelihood estimation using price data of the derivative contract, Mathematical Finance 4: the origin of the likelihood",
		"Vassalou and Xing (2004), Default risk in equity returns, Journal of Finance 59: the origin of the iterative fit",
		"The R package DtD, whose test results both fits reproduce",
	},
}
