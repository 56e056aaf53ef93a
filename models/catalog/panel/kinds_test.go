package panel

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

const (
	// fixedRate also keeps total assets, which only some layouts have, from changing the fit.
	fixedRate  = "rate=0.02&steps=hold"
	allTickers = "ALD,BEE,CED"
)

func plainValues(all []figure) given {
	return data("p.csv", long(all, "bank,date,equity", "{bank},{date},{x}"))
}

func plainDebts(all []figure) given {
	return data("a.csv", long(all, "bank,date,liabilities", "{bank},{date},{x}"))
}

func plainYields(pattern string) given {
	return data("r.csv", long(yields, "date,rate (%)", "{date},"+pattern))
}

// forEachBank returns the files that a function makes of each ticker.
func forEachBank(files func(bank string) []given) (all []given) {
	for _, bank := range tickers {
		all = append(all, files(bank)...)
	}
	return all
}

// kind is a way to write the simulated numbers.
type kind struct {
	name, query string
	files       []given
	plain       []given // the same numbers with a row for each; by default, the market values and the liabilities
	factor      float64 // of the results' amounts; by default 1
	banks       string  // the pattern of their names in the results; by default, the ticker
	says        []string
}

// check compares the kind's rows with those of the plain layout.
func (k kind) check(t *testing.T) {
	t.Helper()
	t.Run(k.name, func(t *testing.T) {
		if k.plain == nil {
			k.plain = []given{plainValues(values), plainDebts(debts)}
		}
		got, want := run(t, fixedRate+"&"+k.query, k.files...), run(t, fixedRate, k.plain...)
		if len(got.rows) != len(want.rows) {
			t.Fatalf("%d rows, want %d\n%s", len(got.rows), len(want.rows), got.report)
		}
		t.Log(got.report)
		wantRows(t, renamed(got.rows, cmp.Or(k.banks, "{bank}")), want.rows, 1e-8, cmp.Or(k.factor, 1))
		wantIn(t, got.report, k.says...)
	})
}

func checkKinds(t *testing.T, kinds []kind) {
	t.Helper()
	for _, k := range kinds {
		k.check(t)
	}
}

func sources(list string) string {
	return calc.JoinQuery([]calc.Pair{{Key: "sources", Value: list}})
}

func TestBanksAcrossTheTop(t *testing.T) {
	wide := func(name string, all []figure, cell string) given {
		return data(name, pivot(all, "Date,"+allTickers, "{date}", cell))
	}
	quarters := func(name, cell string) given { return data(name, pivot(debts, "Date,"+allTickers, "{quarter}", cell)) }
	withShares := data("accounts.csv", long(debts, "bank,date,liabilities,shares", "{bank},{date},{x},100"))
	download := strings.Split(pivot(values, "Price,Close,Close,Close\nTicker,"+allTickers+"\nDate,,,", "{date}", "{x*0.01}"), "\n")
	download[0], download[1], download[2] = download[0]+",Volume,Volume,Volume", download[1]+","+allTickers, download[2]+",,,"
	for i := 3; i < len(download)-1; i++ {
		download[i] += []string{",276015,389055,428490", ",131842,943867,850675"}[i%2]
	}
	checkKinds(t, []kind{
		{name: "a file for each item", files: []given{wide("market_cap.csv", values, "{x}"), wide("total_liabilities.csv", debts, "{x}")}},
		{
			name: "a sheet for each item, where Shares holds prices and Equity book values",
			files: []given{book(t, "study.xlsx",
				wide("Shares", values, "{x*0.01}"), wide("Capitalizations", values, "{x}"), quarters("Assets", "{assets}"), quarters("Equity", "{book}"), data("Notes", "Made up"))},
			says: []string{"total assets less book equity", "study.xlsx [Notes]: Left out"},
		},
		{name: "yfinance's download of several tickers", files: []given{data("download.csv", strings.Join(download, "\n")), withShares}},
		{
			name: "Datastream's codes, in millions and thousands", factor: 1e6,
			files: []given{
				data("mv.csv", pivot(values, "Date,ALD(MV),BEE(MV),CED(MV)", "{date}", "{x}")),
				data("tl.csv", pivot(debts, "Date,ALD(WC03351),BEE(WC03351),CED(WC03351)", "{date}", "{x*1000}")),
			},
		},
		{
			name: "Bloomberg's tickers above the field", banks: "{bank} NO Equity",
			files: []given{
				data("prices.csv", pivot(values, ",ALD NO Equity,BEE NO Equity,CED NO Equity\nDates,CUR_MKT_CAP,CUR_MKT_CAP,CUR_MKT_CAP", "{date}", "{x}")), plainDebts(debts),
			},
		},
	})
}

func TestBlocksSideBySideHaveTheirOwnDates(t *testing.T) {
	blocks := [][]figure{ofBank(values, "ALD"), ofBank(values, "BEE")[40:], ofBank(values, "CED")[90:]}
	text := "ALD NO Equity,,,BEE NO Equity,,,CED NO Equity\nDate,CUR_MKT_CAP,,Date,CUR_MKT_CAP,,Date,CUR_MKT_CAP\n"
	for row := range blocks[0] {
		for _, block := range blocks {
			if row < len(block) {
				text += block[row].fill("{date},{x},,")
			}
		}
		text += "\n"
	}
	kind{
		name: "Bloomberg's blocks", banks: "{bank} NO Equity",
		files: []given{book(t, "history.xlsx", data("Sheet1", text)), plainDebts(debts)}, plain: []given{plainValues(slices.Concat(blocks...)), plainDebts(debts)},
	}.check(t)
}

func yearEnds() []figure {
	return only(debts, func(f figure) bool { return strings.HasSuffix(f.date, "12-31") })
}

func TestDatesAcrossTheTop(t *testing.T) {
	statements := forEachBank(func(bank string) []given {
		own := ofBank(debts, bank)
		slices.Reverse(own)
		return []given{data("balance_"+bank+".csv", across(own, "{date}")+"\nOrdinary Shares Number"+across(own, "100")+
			"\nTotal Debt"+across(own, "{x*0.2}")+"\nTotal Liabilities Net Minority Interest"+across(own, "{x}")+"\n")}
	})
	export := pivot(yearEnds(), ",Company name,Ticker symbol"+across(ofBank(yearEnds(), "ALD"), "\"Total liabilities\nth EUR {2006}\""), "{n}.,{bank} BANK AG,{bank}", "{x*1000}")
	checkKinds(t, []kind{
		{name: "statements, a file for each bank", files: append(statements, data("prices.csv", long(values, "bank,date,close", "{bank},{date},{x*0.01}")))},
		{
			name: "headings with item, scale and year, behind a cover sheet", factor: 1e6, plain: []given{plainValues(values), plainDebts(yearEnds())},
			files: []given{
				data("prices.csv", long(values, "bank,date,Market cap (millions)", "{bank},{date},{x}")),
				book(t, "export.xlsx", data("Search summary", "List export\n,\nStep,,Result\n1.,Status,900"), data("Results", export)),
			},
		},
		{
			name: "labels that say nothing, under a recipe's sources", factor: 1e6,
			query: sources(`[{"sheet": "T1", "bank": {"row": 2}, "date": {"column": 1}, "item": {"is": "equity"}, "units": {"equity": "millions"}},
				{"sheet": "T2", "bank": {"column": 1}, "date": {"row": 1}, "item": {"column": 2}, "items": {"x7": "liabilities"}, "units": {"liabilities": "thousands"}}]`),
			files: []given{book(t, "data.xlsx",
				data("T1", pivot(values, "My notes\nDate,"+allTickers, "{date}", "{x}")),
				data("T2", pivot(debts, "k,v"+across(ofBank(debts, "ALD"), "{date}"), "{bank},x7", "{x*1000}")+pivot(debts, "", "{bank},x9", "{book*1000}")))},
		},
	})
}

func TestBanksInTheNamesOfFilesAndFolders(t *testing.T) {
	inFolders := forEachBank(func(bank string) []given {
		return []given{
			data(bank+"/Company Market Capitalization.csv", long(ofBank(values, bank), "Date,Company Market Capitalization", "{date},{x}")),
			data(bank+"/Total Liabilities.csv", long(ofBank(debts, bank), "Date,Total Liabilities", "{date},{x}")),
		}
	})
	checkKinds(t, []kind{
		{name: "a folder for each bank", files: folder(slices.Clone(inFolders)...)},
		{name: "those folders in an archive", files: []given{archive(t, "downloads.zip", inFolders...)}},
		{
			name: "each file has its own scale", factor: 1e6,
			files: []given{
				data("ALD.csv", long(ofBank(values, "ALD"), "Date,Market cap (millions)", "{date},{x}")),
				data("BEE.csv", long(ofBank(values, "BEE"), "Date,Market cap (thousands)", "{date},{x*1000}")),
				data("CED.csv", long(ofBank(values, "CED"), "Date,Market cap (bn)", "{date},{x*0.001}")),
				data("accounts.csv", long(debts, "bank,date,Liabilities (bn)", "{bank},{date},{x*0.001}")),
			},
		},
	})
}

func TestWaysToWriteDates(t *testing.T) {
	dated := func(pattern string) []given {
		return []given{data("p.csv", long(values, "bank,date,equity", "{bank},"+pattern+",{x}")), plainDebts(debts)}
	}
	constant, firsts := slices.Clone(debts), slices.Clone(debts)
	for i, f := range debts {
		constant[i].value, firsts[i].date = ofBank(debts, f.bank)[0].value, f.fill("{2006-01}-01")
	}
	checkKinds(t, []kind{
		{name: "years of two digits first", files: dated("{06/01/02}"), says: []string{"Only that order of dates gives a market's calendar"}},
		{name: "the signs for year, month and day", files: dated("{2006年1月2日}")},
		{
			name: "a year stands for its 31 December", plain: []given{plainValues(values), plainDebts(yearEnds())},
			files: []given{plainValues(values), data("a.csv", long(yearEnds(), "bank,year,liability", "{bank},{2006},{x}"))},
		},
		{
			name: "undated accounts hold throughout", plain: []given{plainValues(values), plainDebts(constant)}, says: []string{"Warning: a.csv: Its accounts have no date"},
			files: []given{plainValues(values), data("a.csv", long(only(debts, func(f figure) bool { return f.date == debts[0].date }), "bank,liabilities", "{bank},{x}"))},
		},
		{
			name: "the user's order holds against dots", query: "date_order=mdy", plain: []given{plainValues(values), plainDebts(firsts)},
			files: []given{plainValues(values), data("a.csv", long(firsts, "bank,date,liabilities", "{bank},{01.02.2006},{x}"))},
		},
	})
}

func TestVendorsLongFiles(t *testing.T) {
	checkKinds(t, []kind{
		{
			name: "CRSP's present format", factor: 1e6, banks: "7000{n}",
			files: []given{
				data("crsp.csv", long(values, "PERMNO,HdrCUSIP,DlyCalDt,DlyCap", "7000{n},9012{n}410,{date},{x*1000}")),
				data("compustat.csv", long(debts, "gvkey,datadate,indfmt,tic,cusip,ltq", "05000{n},{date},INDL,{bank},9012{n}4105,{x}\n05000{n},{date},FS,{bank},9012{n}4105,{x*0.9}")),
			},
		},
		{
			name: "CSMAR's group and parent", factor: 1e6, banks: "00001{n}",
			files: []given{
				data("trd.csv", long(values, "Stkcd,Trddt,Dsmvtll", "00001{n},{date},{x*1000}")),
				data("combas.csv", long(debts, "Stkcd,Accper,Typrep,A002000000", "00001{n},{date},A,{x*1e6}\n00001{n},{date},B,{x*9e5}")),
			},
		},
		{
			name:  "the usual words behind a prefix",
			files: []given{data("p.csv", long(values, "company_name,co_stkdate,nse_market_cap,nse_returns,nse_traded_qty", "{bank},{date},{x},0.{02},1{02}5")), plainDebts(debts)},
		},
	})
}

func TestALinkTableHoldsWithinItsDates(t *testing.T) {
	crsp := data("crsp.csv", long(values, "PERMNO,date,PRC,SHROUT", "7000{n},{date},{x*0.01},100000"))
	compustat := data("compustat.csv", long(debts, "gvkey,datadate,ltq", "05000{n},{date},{x}"))
	const header, others = "gvkey,LPERMNO,LINKDT,LINKENDDT\n", "050001,70001,19900101,E\n050002,70002,19900101,E\n"
	kind{
		name: "an earlier link does not count", factor: 1e6, banks: "7000{n}", says: []string{"3 of 3, by the table of links"},
		files: []given{crsp, compustat, data("link.csv", header+"050002,70000,19900101,19991231\n050000,70000,20000101,E\n"+others)},
	}.check(t)

	rows := run(t, fixedRate, crsp, compustat, data("link.csv", header+"050000,70000,19900101,20051231\n050002,70000,20060101,20060630\n"+others)).rows
	for date, want := range map[string]float64{"2005-12-30": ofBank(debts, "ALD")[3].value, "2006-01-31": ofBank(debts, "CED")[4].value} {
		if got := rows["70000 "+date]["default_point"]; !near.Within(parse(got), 1e6*want, 1e-3) {
			t.Errorf("on %s the default point is %s, want %v million", date, got, want)
		}
	}
	if row := rows["70000 2006-07-31"]; row != nil {
		t.Errorf("after its last link the bank has the row %v", row)
	}
}

func TestTablesOfRates(t *testing.T) {
	with := func(rates given) []given { return []given{plainValues(values), plainDebts(debts), rates} }
	rates := func(header, pattern string) []given { return with(data("rates.csv", long(yields, header, pattern))) }
	plain, nearZero := with(plainYields("{x}")), with(plainYields("{x*-0.01}"))
	checkKinds(t, []kind{
		{name: "French's factors", files: rates("Date,Mkt-RF,SMB,RF", "{20060102},-1.{02},0.1,{x*0.004}"), plain: with(plainYields("{x*1.008}")), says: []string{"multiplied by 252"}},
		{
			name: "a unit above the header", plain: nearZero,
			files: rates("Source: a data warehouse\n,XX.D.SPOT_1Y\n,\"Spot rate, one year\"\nPeriod\\Unit:,[Percent per annum ]", "{date},{x*-0.01}"),
		},
		{name: "a unit in a column", files: rates("KEY,TIME_PERIOD,OBS_VALUE,DECIMALS,UNIT,UNIT_MULT", "XX.D.SPOT_1Y,{date},{x*-0.01},4,PCPA,0"), plain: nearZero},
		{name: "a curve under a title", files: rates("Interest Rate,,,(Unit : %)\nDate,3M,1Y,10Y", "{date},{x*0.8},{x},{x*1.5}"), plain: plain, says: []string{"1Y is used"}},
		{name: "a row for each tenor", files: rates("tenor,date,rate (%)", "10Y,{date},{x*1.5}\n1Y,{date},{x}\n3M,{date},{x*0.8}"), plain: plain, says: []string{"1Y is used"}},
	})
}

func TestEveryFormatAndEveryTableOfAFile(t *testing.T) {
	objects := func(all []figure, item, between string) string {
		lines := strings.Fields(long(all, "", `("bank":"{bank}","date":"{date}","`+item+`":{x})`))
		return strings.NewReplacer("(", "{", ")", "}").Replace(strings.Join(lines, between))
	}
	prices, accounts := plainValues(values), plainDebts(debts)
	twoSheets := book(t, "study.xlsx", data("One", string(prices.Text)), data("Two", string(accounts.Text)))
	checkKinds(t, []kind{
		{name: "two sheets", files: []given{twoSheets}},
		{name: "two members", files: []given{archive(t, "all.zip", accounts, prices, data("README.txt", "Made up"))}},
		{name: "a workbook in an archive", files: []given{archive(t, "all.zip", twoSheets)}},
		{name: "Stata", factor: 1e6, files: []given{data("p.csv", long(values, "bank,date,equity", "{bank},{date},{x*1e6}")), data("a.dta", stataAccounts())}},
		{name: "JSON and JSON Lines", files: []given{data("p.json", "["+objects(values, "equity", ",")+"]"), data("a.jsonl", objects(debts, "liabilities", "\n"))}},
		{name: "two lists in JSON", files: []given{data("all.json", `{"one": [`+objects(values, "equity", ",")+`], "two": [`+objects(debts, "liabilities", ",")+"]}")}},
	})
}
