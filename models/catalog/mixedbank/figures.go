package mixedbank

import (
	"math"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/models/cohort"
)

var figures = []calc.Figure{
	{
		ID: "mix", Title: "The mix of loans", Draw: drawMix,
		Caption: "Book 2 stands for business loans, and the total of the loans stays as it is. " +
			"The higher the correlation between the books, the less the bank gains from diversification.",
	},
	{
		ID: "capital", Title: "Spreads against capital", Draw: drawCapital,
		Caption: "All classes of debt shrink by one factor as capital replaces them. A senior class never has a higher spread than a junior one. The lines of classes with almost no risk overlap at zero.",
	},
	{
		ID: "years", Title: "Closure by year", Draw: drawYears,
		Caption: "Audits close some banks that would have recovered later. So closure is at least as likely with audits as with a single test at the same date.",
	},
	{
		ID: "steps", Title: "From the cohort bank to this one", Draw: drawSteps,
		Caption: "Each bar adds one of your bank's features to the bar above it, and the last bar is your bank. The total assets and the total debt stay the same. " +
			"The size of a step depends on the order of the steps.",
	},
}

// pointsFor returns the points along an axis: most, or fewer for a bank that is slow to value.
func pointsFor(bank cohort.Mixed, most int) int {
	const usualWork = 2000 // see cohort.Mixed.LoanAudits
	points := most
	for work := bank.LoanAudits(); work > usualWork && points > 7; work /= 4 {
		points = (points + 1) / 2
	}
	return points
}

func drawMix(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	if bank.Loans() == 0 {
		return nil, calc.Refuse("amount", "must have an entry above 0 for this figure: the bank has no loans")
	}
	points := pointsFor(bank, calc.DefaultPoints)
	p := calc.Surface(calc.Span{Key: "business_share", N: points}, calc.Span{Key: "book_correlation", N: points}, "pd")
	share := 0.0
	if len(bank.Books) == 1 {
		p.Field.Sweep.Set = withBusinessBook(in)
		p.Remark = "Your bank has one book, so the figure adds the example's business loans as book 2."
	} else {
		share = bank.Books[businessBook].Amount / bank.Loans()
	}
	if !in.Has("business_share") { // otherwise the frame marks it
		p.Marks = []calc.Mark{{Label: "Now", X: &share, Y: &bank.BookCorrelation, Current: true}}
	}
	return calc.Plots(p)
}

// withBusinessBook returns the query that adds the example's business loans, with no amount, to a bank of one book.
func withBusinessBook(in calc.Values) string {
	example := in.Calculator().Defaults()
	pairs := []calc.Pair{{Key: "amount", Value: in.Written("amount") + ",0"}}
	for _, input := range in.Calculator().Inputs {
		if input.OneForAll {
			pairs = append(pairs, list(input.Key, []float64{in.Column(input.Key)[0], example.Column(input.Key)[businessBook]}))
		}
	}
	return calc.JoinQuery(pairs)
}

func drawCapital(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	now := capitalRatio(bank)
	// The axis spans 18 points, from the first whole per cent that is two above the trigger. It also takes in today's ratio.
	from := min(math.Ceil(100*bank.Trigger+2-1e-9)/100, 0.9)
	span := calc.Span{Key: "capital_ratio", From: max(min(from, now), -1), To: min(max(from+0.18, now), 0.99), N: pointsFor(bank, 37)}
	spreads := calc.Plot{Title: "Spreads", Y: calc.Axis{Name: "Spread"}}
	for j, class := range classes {
		if bank.Debts[j] > 0 {
			spreads.Series = append(spreads.Series, calc.Curve(class.label, span, class.key+"_spread", ""))
		}
	}
	plots := []calc.Plot{spreads, calc.Titled("Default probability", calc.Curves(span, "pd"))}
	for i := range plots {
		if !in.Has("capital_ratio") { // otherwise the frame marks it
			plots[i].Marks = []calc.Mark{{Label: "Now", X: &now, Current: true}}
		}
	}
	return plots, nil
}

func drawYears(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	last := max(5, math.Ceil(bank.Horizon))
	years := calc.Span{Key: "horizon", From: 1, To: last, N: int(last)}
	once := calc.Curve("One test, at that date", years, "pd", "audits_per_year=0")
	by := calc.Plot{Title: "Closed by the end of each year", X: calc.Axis{Name: "Time from today"}, Y: calc.Axis{Name: "Chance of closure"}}
	if bank.AuditsPerYear == 0 {
		by.Series = []calc.Series{once}
		by.Remark = "Your bank has no audits, so it can be closed only at its horizon. Each point is a bank whose horizon is that year."
		return calc.Plots(by)
	}
	once.Style = calc.Dashed
	by.Series = []calc.Series{calc.Curve("With your audits ("+strconv.Itoa(bank.AuditsPerYear)+" a year)", years, "pd", ""), once}
	each := calc.Plot{Title: "Closed during each year", X: by.X, Y: by.Y, Series: []calc.Series{calc.Curve("", years, "last_year_pd", "")}}
	each.Series[0].Style = calc.Bars
	return calc.Plots(by, each)
}
