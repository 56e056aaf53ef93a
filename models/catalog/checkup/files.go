package checkup

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/onebank"
)

// Package bankfiles reads the files, and fills the inputs from them.

func fill() *calc.Fill {
	fields := strings.Join(onebank.BankFindFields(), ",")
	return &calc.Fill{
		Key: onebank.KeyFiles, Title: "Take a bank from files: the FDIC's BankFind, accounts, share prices",
		Targets: slices.Concat(onebank.Facts, []string{"rate", onebank.KeySource, onebank.KeyRemarks}), Follows: []string{"insured", "uninsured", "liabilities"},
		OfOneBank: []string{onebank.KeyShares, onebank.KeyTicker},
		Example:   "Try a simulated download",
		Help: []string{
			"Every US bank files its accounts each quarter, and the FDIC publishes them in its BankFind Suite. Download them yourself, and load the file here. This page asks no other site for anything.",
			"The run test needs CERT, NAME, REPDTE, ASSET, LIAB, EQ, DEP, DEPUNINS, DEPFOR, CHBAL, SCHA and SCHF. A shift in rates needs the 26 repricing buckets too, and Basel's outlier test needs RBCT1J.",
			"The addresses below have all the fields. Change the date or the certificate number, open the address in your browser, and save the file. " +
				"One download has at most 10,000 rows, so load several together. The FDIC may ask for a free key.",
			"A file of share prices adds the models of the stock market, and one of interest rates gives the riskless rate.",
		},
		Quotes: []calc.Pair{
			{Key: "All banks in one quarter", Value: bankFind + "REPDTE:20221231&fields=" + fields},
			{Key: "One bank in all its quarters", Value: bankFind + "CERT:24735&fields=" + fields},
		},
	}
}

const bankFind = "https://api.fdic.gov/banks/financials?format=csv&limit=10000&filters="
