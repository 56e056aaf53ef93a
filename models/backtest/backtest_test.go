package backtest

import (
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
)

// simulated returns a sector whose banks keep their risk from month to month, and a rounded measure of that risk.
func simulated(random *rand.Rand, banks, months int) (s Sample, risk []float64) {
	s.Banks, s.Months = banks, months
	for bank := range banks {
		own := random.NormFloat64()
		failsIn := months + 3
		if own+random.NormFloat64() > 1.2 {
			failsIn = 1 + random.IntN(months)
		}
		for month := range min(months, failsIn) {
			outcome := Survives
			if failsIn-month <= 3 {
				outcome = Fails
			}
			if random.IntN(20) == 0 {
				outcome = LeftOut
			}
			s.Bank, s.Month, s.Outcome = append(s.Bank, int32(bank)), append(s.Month, int32(month)), append(s.Outcome, outcome)
			risk = append(risk, math.Round(4*own+2*random.NormFloat64()))
		}
	}
	return s, risk
}

// byPairs is the definition of the area.
func byPairs(s Sample, risk []float64, sameMonth bool) float64 {
	var won, pairs float64
	for i := range risk {
		for j := range risk {
			if s.Outcome[i] != Fails || s.Outcome[j] != Survives || sameMonth && s.Month[i] != s.Month[j] {
				continue
			}
			pairs++
			if risk[i] > risk[j] {
				won++
			} else if risk[i] == risk[j] {
				won += 0.5
			}
		}
	}
	return won / pairs
}

func TestAreasEqualThoseFromAllPairsAndFromTheCurve(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		s, risk := simulated(random, 40, 8)
		r, all := Rank(risk), s.Count()
		var underCurve float64
		curve := s.By(r).Curve(0)
		for i := 1; i < len(curve); i++ {
			underCurve += float64((curve[i].Other-curve[i-1].Other)*(curve[i].Failing+curve[i-1].Failing)) / float64(2*all.Failing*all.Other)
		}
		auc := s.By(r).Area().AUC
		if !near.Within(auc, byPairs(s, risk, false), 1e-14) || !near.Within(auc, underCurve, 1e-14) {
			t.Fatalf("the area is %v, by pairs %v, and under the curve %v", auc, byPairs(s, risk, false), underCurve)
		}
		if got, want := s.By(r).SameMonthAUC(), byPairs(s, risk, true); !near.Within(got, want, 1e-14) {
			t.Fatalf("within months the area is %v, and by pairs %v", got, want)
		}
		if thin := s.By(r).Curve(0.2); thin[len(thin)-1] != all || len(thin) > len(curve) {
			t.Fatalf("the thin curve is %v", thin)
		}
	}
}

// With one row a bank, the variance is DeLong's: that of the failing rows' placements over their number, and the same for the others.
func TestOneRowForEachBankGivesDeLongsError(t *testing.T) {
	risk := []float64{9, 7, 4, 8, 4, 3, 1}
	s := Sample{Panel{[]int32{0, 1, 2, 3, 4, 5, 6}, make([]int32, 7), 7, 1}, []Outcome{Fails, Fails, Fails, Survives, Survives, Survives, Survives}}
	varianceOfMean := func(placements ...float64) (variance float64) {
		n := float64(len(placements))
		for _, p := range placements {
			variance += (p - 19.0/24) * (p - 19.0/24) / (n - 1) / n
		}
		return variance
	}
	want := math.Sqrt(varianceOfMean(1, 0.75, 0.625) + varianceOfMean(1.0/3, 2.5/3, 1, 1))
	a := s.By(Rank(risk)).Area()
	if !near.Within(a.AUC, 19.0/24, 1e-15) || !near.Within(a.SE(), want, 1e-15) {
		t.Errorf("got %v ± %v, want %v ± %v", a.AUC, a.SE(), 19.0/24, want)
	}
	if gain, se := a.Gain(a); gain != 0 || se != 0 {
		t.Errorf("a measure gains %v ± %v on itself", gain, se)
	}
	s.Outcome[1], s.Outcome[2] = Survives, Survives
	if se := s.By(Rank(risk)).Area().SE(); !math.IsNaN(se) {
		t.Errorf("one failed bank gives the error %v", se)
	}
}

func TestTheErrorMatchesTheSpreadOverSimulatedSectors(t *testing.T) {
	const sectors = 400
	random := rand.New(rand.NewPCG(2, 2))
	var sum, squares, variances float64
	for range sectors {
		s, risk := simulated(random, 200, 12)
		a := s.By(Rank(risk)).Area()
		sum, squares, variances = sum+a.AUC, squares+a.AUC*a.AUC, variances+a.SE()*a.SE()
	}
	spread := math.Sqrt((squares - sum*sum/sectors) / (sectors - 1))
	// The spread of 400 areas is itself known to 3.5 %.
	if ratio := math.Sqrt(variances/sectors) / spread; !near.Within(ratio, 1, 0.1) {
		t.Errorf("the error is %v times the spread", ratio)
	}
}

func TestTiesAcrossADecilesEdgeCountInProportion(t *testing.T) {
	// A tenth of these 20 rows is two: the riskiest row, and one of the four that tie after it.
	s := Sample{Panel{make([]int32, 20), make([]int32, 20), 1, 1}, make([]Outcome, 20)}
	risk := append([]float64{9, 5, 5, 5, 5}, make([]float64, 15)...)
	for row := range s.Outcome {
		s.Outcome[row] = Survives
	}
	s.Outcome[0], s.Outcome[1] = Fails, Fails
	deciles := s.By(Rank(risk)).Deciles()
	if want := [4]Decile{{2, 1.25}, {2, 0.5}, {2, 0.25}, {2, 0}}; [4]Decile(deciles[:4]) != want {
		t.Errorf("got %v, want %v", deciles, want)
	}
}

func TestARankCorrelationNeedsFiveBanks(t *testing.T) {
	p := Panel{Bank: []int32{0, 0, 0, 1, 1, 2, 2, 3, 3, 4}, Month: []int32{0, 1, 1, 0, 1, 0, 1, 0, 1, 0}, Banks: 5, Months: 2}
	quoted := []bool{true, true, true, true, true, true, true, true, true, true}
	got := p.RankCorrelations(Rank([]float64{1, 1, 2, 2, 3, 3, 4, 4, 5, 5}), Rank([]float64{20, 1, 2, 10, 3, 400, 4, 30, 5, 500}), quoted)
	if !near.Within(got[0], 0.8, 1e-15) || !math.IsNaN(got[1]) {
		t.Errorf("got %v, want 0.8 and NaN", got)
	}
}
