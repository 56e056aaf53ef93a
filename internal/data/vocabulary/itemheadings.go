package vocabulary

// itemHeadings holds the headings of each item, best first. An item has those of its quantity in
// the list of all calculators, and then some that are safe only in a table of banks through time.
var itemHeadings = []struct {
	item     Item
	quantity string
	more     []Names
}{
	{Equity, "equity", []Names{
		{Headings: "market caps; marketcap; capitalization; capitalisation; capitalizations; capitalisations; company market capitalization; " +
			"market values; equity value; equity market value; MVE; stock value; mktval; marktwert; marktkapitalisierung; börsenwert; markedsverdi; " +
			"börsvärde; capitalisation boursière; capitalización; capitalizzazione; 市值; 股权价值; 股权市值; 時価総額"},
		{Vendor: "CSMAR", Unit: "thousands", Headings: "Dsmvtl3"},
		{Vendor: "Datastream", Unit: "millions", Trait: Suffix, Headings: "market val by co"},
	}},
	{Close, "close", []Names{{Headings: "prices; closing prices; share prices; stock price; stock prices; equity price; equity prices; px; kurse; cours; precio; prezzo; 股价; 終値"}}},
	{Shares, "shares", []Names{
		{Headings: "ordinary shares number; common stock shares outstanding; share count; number of shares outstanding; no of shares; " +
			"no of equity shares; bs_sh_out; anzahl aktien; antall aksjer; nombre d'actions"},
	}},
	{Liabilities, "liabilities", []Names{
		{Headings: "liability; liabs; total liabs; face value of debt; default point; total liability; total liab; tot liab; total liabilities reported; verbindlichkeiten; summe verbindlichkeiten; fremdkapital; " +
			"sum gjeld; summa skulder; total des dettes; total pasivo; pasivo total; totale passività; 负债总计; 负债总额; 負債合計"},
		{Vendor: "FDIC", Unit: "thousands", Trait: Terse, Headings: "LIAB"},
	}},
	{ShortDebt, "short_debt", []Names{
		{Headings: "short-term borrowings; bs_st_borrow"},
		{Vendor: "Worldscope", Unit: "thousands", Trait: Suffix, Headings: "short term debt & current port"},
	}},
	{LongDebt, "long_debt", []Names{{Headings: "long-term borrowings; bs_lt_borrow"}}},
	{OtherLiabilities, "other_liabilities", nil},
	{TotalAssets, "total_assets", []Names{
		{Vendor: "FDIC", Unit: "thousands", Trait: Terse, Headings: "ASSET"},
		{Headings: "total asset; total assets reported; assets; asset; 资产规模; bilanzsumme; sum eiendeler; summa tillgångar; total actif; total activo; totale attivo; 资产合计; 資産合計"},
	}},
	{BookEquity, "", []Names{
		{Headings: "book equity; total equity gross minority interest; total equity; total shareholders' equity; total shareholder equity; " +
			"total stockholders' equity; total stockholder equity; shareholders' equity; stockholders' equity; shareholders funds; book value of equity; " +
			"common stock equity; common equity; tot_common_eqy; eigenkapital; egenkapital; sum egenkapital; eget kapital; capitaux propres; patrimonio neto; " +
			"股东权益合计; 所有者权益合计; 所有者权益; 股东权益"},
		{Vendor: "Compustat", Unit: "millions", Headings: "teqq; teq; seqq; ceqq; ceq; Common - Ordinary Equity Total - Q"},
		{Vendor: "Compustat", Unit: "millions", Trait: Terse, Headings: "seq"},
		{Vendor: "Worldscope", Unit: "thousands", Trait: Suffix, Headings: "WC03995; WC03501"},
		{Vendor: "CSMAR", Unit: "ones", Headings: "A003000000"},
		{Vendor: "FDIC", Unit: "thousands", Trait: Terse, Headings: "EQ"},
	}},
	{Debt, "total_debt", []Names{{Trait: Partial, Headings: "debt; debts; tot debt; borrowings; 债务价值"}}},
	{Rate, "rate", []Names{
		{Headings: "rates; risk-free rates; interest rates; rf rate; taux sans risque; risikoloser zins; risikofri rente"},
		{Vendor: "FRED", Unit: "%", Headings: "DGS20; DGS30; GS20; GS30; GS3; GS7; GS6M; GS1M; SOFR"},
		{Vendor: "US Treasury", Unit: "%", Headings: "1 Mo; 1.5 Mo; 2 Mo; 3 Mo; 4 Mo; 6 Mo; 2 Yr; 3 Yr; 5 Yr; 7 Yr; 10 Yr; 20 Yr; 30 Yr"},
	}},
	{Splits, "", []Names{{Headings: "stock splits; stock split; splits; split factor; split ratio; split coefficient"}}},
	{Market, "market", []Names{
		{Headings: "GSPC; SPX; SPX Index; S&P 500 Index; S&PCOMP; STOXX; STOXX 600; STOXX Europe 600; SXXP; SXXP Index; Euro Stoxx 50; STOXX50E; SX5E; " +
			"FTSE; FTSE 100; DAX; GDAXI; CAC 40; FCHI; N225; Nikkei 225; TOPIX; HSI; CSI 300; NSEI; Nifty 50; OSEBX; OMXS30; MSCI World; 沪深300; 上证指数"},
	}},
}

// secondChoices are headings that serve for their item only where no table has a better one.
const secondChoices = "adj close; adjusted close; adjusted; face value of debt; default point; assets; asset; MV; Dsmvtll"

// Headings that are known to mean no item, beside the quantities "return" and "other".
const otherHeadings = "Mkt-RF; SMB; HML; volumes; capital gains; trades; amount; CDS; spread; spreads; volatility; beta; " +
	"total capitalization; total capitalisation; unit mult; decimals; 成交量; 成交金额; 开盘价; 最高价; 最低价"

// moreDateHeadings and moreBankHeadings follow those of the quantities "date" and "bank".
const (
	moreDateHeadings = "dates; time period; period; fiscal period end; as of date; balance sheet date; REPDTE; 统计截止日期; 报告期; 截止日期; 日付"
	moreBankHeadings = "banks; security; entity; issuer; institution; stock; company id; company code; firm name; bank code; stock ticker; " +
		"HdrCUSIP; CUSIP9; LPERMCO; conml; CERT; cert number; cert no; FDIC cert; FDIC certificate number; certificate number; LEI; SEDOL; BvD ID number; company name latin alphabet; short name; mnemonic; ts code; " +
		"代码; 股票代码; 简称; 证券简称; 名称"
)

// kindsOfID gives the kind of id for the headings of moreBankHeadings that have one.
var kindsOfID = map[string]string{
	"hdrcusip": "cusip", "cusip9": "cusip", "lpermco": "permco", "conml": "name", "cert": "cert", "stkcd": "stkcd", "证券代码": "stkcd", "stockticker": "ticker", "ric": "ticker",
	"certnumber": "cert", "certno": "cert", "fdiccert": "cert", "fdiccertificatenumber": "cert", "certificatenumber": "cert",
	"firmname": "name", "companynamelatinalphabet": "name", "shortname": "name", "简称": "name", "证券简称": "name", "名称": "name",
}

// Words that change what a heading means: "current liabilities" are not the liabilities.
const modifiers = "ratio change chg growth return returns ret log ln to per and of current non noncurrent net other average avg mean median " +
	"lag lagged diff delta pct percent yield open high low bid ask volume vol volatility std sd var target book deferred tax derivative lease " +
	"trading pension treasury preferred free float weight weighted rank index min max forecast estimate implied previous prev excluding ex " +
	"held discontinued contingent tangible intangible fixed risk diluted spread cds score margin turnover x"

// Words that leave a heading's meaning as it is.
const fillers = "total daily weekly monthly quarterly annual yearly bank banks company firm stock share consolidated reported eod end day value values " +
	"data tr bs q y fy historical history raw"

// Words that a file, a sheet or a folder may have in its name, beside those of items and fillers, without naming a bank.
const nameWords = "balance balances sheet sheets balancesheet statement statements financials fundamentals accounts accounting report reports " +
	"quotes download downloads export exports input inputs table tables results clean cleaned final new old copy corrected all my sample dataset datas " +
	"file files csv xlsx pasted book tabelle feuil hoja folha foglio ark blad series outstanding yahoo yfinance bloomberg datastream eikon refinitiv " +
	"资产负债表 数据"

// Words by which a text speaks of interest rates, and words by which it speaks of other rates.
const (
	rateWords    = "rate rates rf yield yields treasury tbill bill bills euribor libor nibor stibor shibor sofr estr eonia sonia cmt spot curve bund gilt irx fvx tnx zins zinsen rente taux 利率"
	notRateWords = "exchange fx currency cds spread inflation unemployment growth return returns dividend tax default delta change var volatility vol " +
		"forward fwd fwds loss capital mortgage loan lending deposit premium"
)
