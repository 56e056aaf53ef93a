package vocabulary

import (
	"slices"
	"strings"
	"unicode"

	"bankrisk/internal/data/numeral"
)

// Currency is what a table says of the money in which some numbers are. The zero Currency is that it says nothing.
type Currency struct {
	Code       string // of ISO 4217
	Hundredths string // the name under which the table has hundredths of it, such as "GBp"; or empty
}

// currencySigns are those that stand for one currency only, in lower case. "$" and "kr" do not.
var currencySigns = map[string]string{
	"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "us$": "USD", "u$": "USD", "c$": "CAD", "a$": "AUD", "hk$": "HKD",
	"nz$": "NZD", "s$": "SGD", "r$": "BRL", "rmb": "CNY", "cnh": "CNY", "人民币": "CNY", "₹": "INR", "zł": "PLN", "kč": "CZK",
	"nkr": "NOK", "dkr": "DKK", "skr": "SEK", "stg": "GBP", "ukp": "GBP", "yen": "JPY", "nis": "ILS",
}

// hundredths are the names of such parts of a currency, in lower case. "GBp" is one only in that spelling.
var hundredths = map[string]string{"gbx": "GBP", "pence": "GBP", "zac": "ZAR", "zax": "ZAR", "ila": "ILS"}

// moreCodes are those of currencies that numeral does not know in a number.
const moreCodes = "aed ars clp cop egp hrk idr kwd myr ngn php pkr qar ron rub sar thb try twd vnd"

// CurrencyOf returns the currency that one word names. It may have a scale, as "EURm" and "MNOK" do.
func CurrencyOf(word string) Currency {
	lower := strings.ToLower(word)
	switch n := len(lower); {
	case word == "GBp":
		return Currency{"GBP", word}
	case hundredths[lower] != "":
		return Currency{hundredths[lower], word}
	case currencySigns[lower] != "":
		return Currency{Code: currencySigns[lower]}
	case n == 3 && isLetters(lower) && (numeral.IsCurrency(lower) || word == strings.ToUpper(word) && isAmong(lower, moreCodes)):
		return Currency{Code: strings.ToUpper(word)}
	case n > 3 && ScaleOf(lower, true) != 0:
		if numeral.IsCurrency(lower[:3]) {
			return CurrencyOf(strings.ToUpper(word[:3]))
		}
		return CurrencyOf(strings.ToUpper(lower[n-3:]))
	}
	return Currency{}
}

func isLetters(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < 'a' || r > 'z' })
}

var signsApart = strings.NewReplacer("€", " € ", "£", " £ ", "₹", " ₹ ", "$", "$ ")

// moneyWords returns the words of a text, with a currency's sign as a word.
func moneyWords(text string) []string {
	text = signsApart.Replace(text)
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.Is(unicode.Sc, r) })
}

// currencyAmong returns the currency that those of some words name which pass a test. It returns none if they name several.
func currencyAmong(words []string, test func(i int) bool) (found Currency) {
	for i, word := range words {
		switch c := CurrencyOf(strings.Trim(word, "0123456789")); {
		case c.Code == "" || !test(i) || i > 0 && isAmong(strings.ToLower(words[i-1]), "from not"):
		case found.Code != "" && found.Code != c.Code:
			return Currency{}
		case found.Hundredths == "":
			found = c
		}
	}
	return found
}

// CurrencyIn returns the currency that a short text names, such as a cell or the brackets of a heading.
func CurrencyIn(text string) Currency {
	return currencyAmong(moneyWords(text), func(int) bool { return true })
}

// TitleCurrency returns the currency that a title gives the numbers below it: "in USD", "EUR millions", "Prices (NOK)".
// A title may name one for other reasons, as "Euro area banks" does.
func TitleCurrency(title string) Currency {
	words, namesItem := moneyWords(title), InName(title).Item != NoItem
	wordAt := func(i int) string {
		if i < 0 || i >= len(words) {
			return ""
		}
		return strings.ToLower(words[i])
	}
	return currencyAmong(words, func(i int) bool {
		before := wordAt(i - 1)
		word := wordAt(i)
		after := wordAt(i + 1)
		hasScale := ScaleOf(after, true) != 0 || ScaleOf(before, false) != 0 || len(word) > len("eur") && ScaleOf(word, true) != 0
		isLast := after == "" && (namesItem || before == "")
		return !isAmong(after, "area zone") && (isAmong(before, "in currency") || before == "of" && ScaleOf(wordAt(i-2), false) != 0 || hasScale || isLast)
	})
}

// CellCurrency returns the currency in a cell of a column or a row of currencies.
func CellCurrency(cell string) Currency {
	switch c := CurrencyIn(cell); {
	case cell == "E": // as Datastream writes it
		return Currency{Code: "EUR"}
	case cell == "p":
		return Currency{"GBP", "pence"}
	case c.Code == "" && len(cell) == 3 && cell == strings.ToUpper(cell) && isLetters(strings.ToLower(cell)) && cell != "NAN":
		return Currency{Code: cell}
	default:
		return c
	}
}

var roundBrackets = strings.NewReplacer("[", "(", "（", "(")

// HeadingCurrency returns the currency that a heading names in brackets, at its end, or after Datastream's tilde.
func HeadingCurrency(heading string) Currency {
	if _, converted, has := strings.Cut(heading, ")~"); has {
		return CellCurrency(strings.TrimLeft(converted, "~"))
	}
	name, brackets, _ := strings.Cut(roundBrackets.Replace(heading), "(")
	if brackets == "p)" {
		return CellCurrency("p")
	}
	rest, runs := name, letterRuns(name)
	for _, word := range runs[:min(len(Words(name)), len(runs))] {
		_, rest, _ = strings.Cut(rest, word)
	}
	return CurrencyIn(rest + " " + brackets)
}

// NamesMoney reports whether a heading names any currency, also by a sign that several share, such as "$".
func NamesMoney(heading string) bool {
	isMoney := func(word string) bool { return numeral.IsCurrency(word) || word == "dollars" }
	hasSign := strings.ContainsFunc(heading, func(r rune) bool { return unicode.Is(unicode.Sc, r) })
	return hasSign || CurrencyIn(heading).Code != "" || slices.ContainsFunc(letterRuns(strings.ToLower(heading)), isMoney)
}

// The headings of a column or a row of currencies, as Fold writes them.
const (
	currencyHeadings        = "currency ccy crncy curr cur currencycode isocurrency isocur währung waehrung devise valuta moneda 币种 货币"
	priceCurrencyHeadings   = "curcdd curcdm pricecurrency tradingcurrency quotecurrency quotedcurrency quotedcrncy listingcurrency pcur"
	accountCurrencyHeadings = "curcd curcdq reportedcurrency reportingcurrency financialcurrency accountscurrency statementcurrency eqyfundcrncy"
)

// HeadsCurrencies reports whether a heading is that of the currencies of prices, and whether it is that of the currencies of accounts.
func HeadsCurrencies(heading string) (ofPrices, ofAccounts bool) {
	among := func(lists ...string) bool {
		return slices.ContainsFunc(lists, func(list string) bool { return isAmong(Fold(heading), list) })
	}
	return among(currencyHeadings, priceCurrencyHeadings), among(currencyHeadings, accountCurrencyHeadings)
}

// IsHundredths reports whether a unit, as the option units writes it, is a hundredth of a currency.
func IsHundredths(unit string) bool {
	return CurrencyOf(unit).Hundredths != "" || strings.EqualFold(unit, "cents")
}
