package cite

import "bankrisk/internal/calc"

// The works in full. Their details come from the works themselves, or from other works' lists of references.
// These are from memory, and unchecked: the journal of De Spiegeleer and Schoutens, and the publisher of Haug (2007).
var (
	AtreyaMjosPersson2019 = calc.Work{
		Key: "atreyamjospersson2019", Kind: calc.OtherWork, Authors: []string{"Atreya, Nikhil", "Mjøs, Aksel", "Persson, Svein-Arne"}, Year: "2019",
		Title: "Making bank: Why high bank leverage is optimal – for the bank's shareholders",
		In:    "Working paper",
	}
	Basel2006 = calc.Work{
		Key: "basel2006", Kind: calc.OtherWork, Authors: []string{"Basel Committee on Banking Supervision"}, Year: "2006",
		Title: "International convergence of capital measurement and capital standards",
		In:    "Bank for International Settlements",
	}
	Basel2016 = calc.Work{
		Key: "basel2016", Kind: calc.OtherWork, Authors: []string{"Basel Committee on Banking Supervision"}, Year: "2016",
		Title: "Interest rate risk in the banking book",
		In:    "Bank for International Settlements",
	}
	Basel2017 = calc.Work{
		Key: "basel2017", Kind: calc.OtherWork, Authors: []string{"Basel Committee on Banking Supervision"}, Year: "2017",
		Title: "Basel III: Finalising post-crisis reforms",
		In:    "Bank for International Settlements",
	}
	Basel2024 = calc.Work{
		Key: "basel2024", Kind: calc.OtherWork, Authors: []string{"Basel Committee on Banking Supervision"}, Year: "2024",
		Title: "Recalibration of shocks in the interest rate risk in the banking book standard",
		In:    "Bank for International Settlements",
	}
	BharathShumway2008 = calc.Work{
		Key: "bharathshumway2008", Kind: calc.Article, Authors: []string{"Bharath, S. T.", "Shumway, T."}, Year: "2008",
		Title: "Forecasting default with the Merton distance to default model",
		In:    "Review of Financial Studies", Volume: "21", Number: "3", Pages: "1339–1369",
	}
	BlackCox1976 = calc.Work{
		Key: "blackcox1976", Kind: calc.Article, Authors: []string{"Black, F.", "Cox, J. C."}, Year: "1976",
		Title: "Valuing corporate securities: Some effects of bond indenture provisions",
		In:    "Journal of Finance", Volume: "31", Pages: "351–367",
	}
	BrownleesEngle2017 = calc.Work{
		Key: "brownleesengle2017", Kind: calc.Article, Authors: []string{"Brownlees, C.", "Engle, R. F."}, Year: "2017",
		Title: "SRISK: A conditional capital shortfall measure of systemic risk",
		In:    "Review of Financial Studies", Volume: "30", Number: "1", Pages: "48–79",
	}
	CapinskiZastawniak2016 = calc.Work{
		Key: "capinskizastawniak2016", Kind: calc.Book, Authors: []string{"Capiński, Marek", "Zastawniak, Tomasz"}, Year: "2016",
		Title: "Credit Risk",
		In:    "Cambridge University Press",
	}
	DeSpiegeleerSchoutens2012 = calc.Work{
		Key: "despiegeleerschoutens2012", Kind: calc.Article, Authors: []string{"De Spiegeleer, J.", "Schoutens, W."}, Year: "2012",
		Title: "Pricing contingent convertibles: A derivatives approach",
		In:    "Journal of Derivatives",
	}
	DeLong1988 = calc.Work{
		Key: "delong1988", Kind: calc.Article, Authors: []string{"DeLong, Elizabeth R.", "DeLong, David M.", "Clarke-Pearson, Daniel L."}, Year: "1988",
		Title: "Comparing the areas under two or more correlated receiver operating characteristic curves: A nonparametric approach",
		In:    "Biometrics", Volume: "44", Pages: "837–845",
	}
	DermineLajeri2001 = calc.Work{
		Key: "derminelajeri2001", Kind: calc.Article, Authors: []string{"Dermine, Jean", "Lajeri, Fatma"}, Year: "2001",
		Title: "Credit risk and the deposit insurance premium: A note",
		In:    "Journal of Economics and Business", Volume: "53", Pages: "497–508",
	}
	Directive2014 = calc.Work{
		Key: "directive2014", Kind: calc.OtherWork, Authors: []string{"European Parliament and Council"}, Year: "2014",
		Title: "Directive 2014/59/EU, as amended by Directive (EU) 2019/879",
		In:    "Official Journal of the European Union",
	}
	Duan1994 = calc.Work{
		Key: "duan1994", Kind: calc.Article, Authors: []string{"Duan, Jin-Chuan"}, Year: "1994",
		Title: "Maximum likelihood estimation using price data of the derivative contract",
		In:    "Mathematical Finance", Volume: "4", Number: "2", Pages: "155–167",
	}
	DuanSunWang2012 = calc.Work{
		Key: "duansunwang2012", Kind: calc.Article, Authors: []string{"Duan, Jin-Chuan", "Sun, J.", "Wang, T."}, Year: "2012",
		Title: "Multiperiod corporate default prediction: A forward intensity approach",
		In:    "Journal of Econometrics", Volume: "170", Number: "1", Pages: "191–209",
	}
	Haug2007 = calc.Work{
		Key: "haug2007", Kind: calc.Book, Authors: []string{"Haug, E. G."}, Year: "2007",
		Title: "The Complete Guide to Option Pricing Formulas, second edition",
		In:    "McGraw-Hill",
	}
	HaugFinstad2019 = calc.Work{
		Key: "haugfinstad2019", Kind: calc.MastersThesis, Authors: []string{"Haug, Kristian Høyem", "Finstad, Per Leyell Espetvedt"}, Year: "2019",
		Title: "Comparing structural credit models and their applicability to banks",
		In:    "Norwegian School of Economics",
	}
	Jiang2023 = calc.Work{
		Key: "jiang2023", Kind: calc.OtherWork, Authors: []string{"Jiang, Erica Xuewei", "Matvos, Gregor", "Piskorski, Tomasz", "Seru, Amit"}, Year: "2023",
		Title: "Monetary tightening and U.S. bank fragility in 2023: Mark-to-market losses and uninsured depositor runs?",
		In:    "NBER Working Paper 31048",
	}
	KallandOlsenReiersen2021 = calc.Work{
		Key: "kallandolsenreiersen2021", Kind: calc.MastersThesis, Authors: []string{"Kalland-Olsen, Arne", "Reiersen, Jarand"}, Year: "2021",
		Title: "A credit risk analysis of the Norwegian bank bond market",
		In:    "Norwegian School of Economics",
	}
	Leland1994 = calc.Work{
		Key: "leland1994", Kind: calc.Article, Authors: []string{"Leland, H. E."}, Year: "1994",
		Title: "Corporate debt value, bond covenants, and optimal capital structure",
		In:    "Journal of Finance", Volume: "49", Pages: "1213–1252",
	}
	Merton1974 = calc.Work{
		Key: "merton1974", Kind: calc.Article, Authors: []string{"Merton, Robert C."}, Year: "1974",
		Title: "On the pricing of corporate debt: The risk structure of interest rates",
		In:    "Journal of Finance", Volume: "29", Number: "2", Pages: "449–470",
	}
	Merton1977 = calc.Work{
		Key: "merton1977", Kind: calc.Article, Authors: []string{"Merton, Robert C."}, Year: "1977",
		Title: "An analytic derivation of the cost of deposit insurance and loan guarantees",
		In:    "Journal of Banking & Finance", Volume: "1", Pages: "3–11",
	}
	NagelPurnanandam2019 = calc.Work{
		Key: "nagelpurnanandam2019", Kind: calc.OtherWork, Authors: []string{"Nagel, Stefan", "Purnanandam, Amiyatosh"}, Year: "2019",
		Title: "Bank risk dynamics and distance to default",
		In:    "Working paper, CESifo",
	}
	Obuchowski1997 = calc.Work{
		Key: "obuchowski1997", Kind: calc.Article, Authors: []string{"Obuchowski, Nancy A."}, Year: "1997",
		Title: "Nonparametric analysis of clustered ROC curve data",
		In:    "Biometrics", Volume: "53", Pages: "567–578",
	}
	OsadchiySidorov2019 = calc.Work{
		Key: "osadchiysidorov2019", Kind: calc.OtherWork, Authors: []string{"Osadchiy, Maksim", "Sidorov, Alexander"}, Year: "2019",
		Title: "Bubble Bank",
		In:    "MPRA Paper 95995",
	}
	PelegRavivUndated = calc.Work{
		Key: "pelegraviv", Kind: calc.OtherWork, Authors: []string{"Peleg, Sharon", "Raviv, Alon"},
		Title: "Correlated default risk and bank risk-taking where bank assets are risky debt claims",
		In:    "Working paper",
	}
	RonnVerma1986 = calc.Work{
		Key: "ronnverma1986", Kind: calc.Article, Authors: []string{"Ronn, Ehud I.", "Verma, Avinash K."}, Year: "1986",
		Title: "Pricing risk-adjusted deposit insurance: An option-based model",
		In:    "Journal of Finance", Volume: "41", Number: "4", Pages: "871–896",
	}
	Vasicek2002 = calc.Work{
		Key: "vasicek2002", Kind: calc.Article, Authors: []string{"Vasicek, O."}, Year: "2002",
		Title: "The distribution of loan portfolio value",
		In:    "Risk", Pages: "160–162",
	}
	VassalouXing2004 = calc.Work{
		Key: "vassalouxing2004", Kind: calc.Article, Authors: []string{"Vassalou, M.", "Xing, Y."}, Year: "2004",
		Title: "Default risk in equity returns",
		In:    "Journal of Finance", Volume: "59", Number: "2", Pages: "831–868",
	}
)
