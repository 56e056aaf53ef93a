package panel

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"bankrisk/internal/tools/study"
)

func TestTwoPassesGiveTheTableOfOne(t *testing.T) {
	ctx, in := context.Background(), Calculator.Get().Defaults()
	crew, steps := &study.Local{In: in}, in.Calculator().Tabular
	data, err := study.Load(ctx, crew, in, study.Files{Tables: study.TablesOf(example()), IsExample: true, Limits: study.Natively})
	if err != nil {
		t.Fatal(err)
	}
	data.Banks = data.Banks[:4]
	quick := []string{"vol", "pd"}
	all := slices.Concat(quick, cohortOutputs)
	want, err := study.Whole(ctx, crew, steps, data, study.RowsAsked{Outputs: all})
	if err != nil {
		t.Fatal(err)
	}

	got, isQuickDone := study.NewResults(steps, data.Banks, all), false
	passes := study.Passes{
		Quick:   quick,
		Slow:    cohortOutputs,
		OnQuick: func(bank int, part study.Part) { got.Add(bank, quick, part) },
		Between: func() error {
			isQuickDone = true
			return nil
		},
		OnSlow: func(bank int, part study.Part) {
			if !isQuickDone {
				t.Error("a slow part came before the end of the quick pass")
			}
			got.Add(bank, cohortOutputs, part)
		},
	}
	if err := passes.Compute(ctx, crew, data.Banks); err != nil {
		t.Fatal(err)
	}
	for bank := range data.Banks {
		if x, y := got.AppendCSV(nil, bank, nil), want.AppendCSV(nil, bank, nil); !slices.Equal(x, y) {
			t.Errorf("got\n%s\nwant\n%s", x, y)
		}
		for row := range want.Parts[bank].Days {
			if x, y := got.Parts[bank].RowMessage(row), want.Parts[bank].RowMessage(row); !reflect.DeepEqual(x, y) {
				t.Errorf("bank %d, row %d: got %v, want %v", bank, row, x, y)
			}
		}
	}

	refusal := errors.New("refused")
	passes.Between = func() error { return refusal }
	passes.OnSlow = func(int, study.Part) { t.Error("a slow part came after a refusal") }
	if err := passes.Compute(ctx, crew, data.Banks); !errors.Is(err, refusal) {
		t.Errorf("got %v", err)
	}
}
