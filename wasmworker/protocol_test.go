package wasmworker_test

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	ww "bankrisk/wasmworker"
	"bankrisk/wasmworker/batchjob"
	"bankrisk/wasmworker/bookjob"
)

func TestAResultArrivesToTheLastBit(t *testing.T) {
	withCrew(t, 1, &crew{}, func(t *testing.T, c *crew) {
		for id, query := range map[string]string{"merton": "vol=0.30000000000000004&assets=1e9", "cohort-bank": "", "loan-portfolio": ""} {
			about := subject(t, id, query)
			want, err := about.In.Evaluate(calc.Request{})
			check(t, err)
			got, err := ww.Evaluate.Do(t.Context(), c.Pool, about, calc.Request{})
			check(t, err)
			if !reflect.DeepEqual(got.Values, want.Values) || !reflect.DeepEqual(got.Notes, want.Notes) {
				t.Errorf("%s: got %v, want %v", id, got, want)
			}
		}
	})
}

func TestArraysArriveWithTheirGaps(t *testing.T) {
	withCrew(t, 1, &crew{}, func(t *testing.T, c *crew) {
		about := subject(t, "merton", "")
		want, err := about.In.Plan(about.In.Calculator().Figure("payoffs"))
		check(t, err)
		got, err := ww.Plan.Do(t.Context(), c.Pool, about, "payoffs")
		check(t, err)
		for i, s := range want[0].Series {
			if len(s.X) == 0 || fmt.Sprint(got[0].Series[i]) != fmt.Sprint(s) {
				t.Errorf("got %v, want %v", got[0].Series[i], s)
			}
		}

		answer, err := ww.Cells.Do(t.Context(), c.Pool, ww.Subject{In: c.slope().Defaults()}, ww.CellsArgs{
			X: calc.Span{Key: "x", To: 48, N: 49}, Request: calc.Request{Outputs: []string{"z"}}, Cells: []int{6, 7},
		})
		check(t, err)
		if z := answer.Columns[0]; answer.Done != 2 || z.Values[0] != 6 || !math.IsNaN(z.Values[1]) || z.Notes[1].String() != "x=7: must not be 7" {
			t.Errorf("got %+v", answer)
		}
	})
}

func TestFilesAndTextsArriveWhole(t *testing.T) {
	withCrew(t, 1, &crew{}, func(t *testing.T, c *crew) {
		sheet, err := bookjob.Convert.Do(t.Context(), c.Pool, ww.Subject{Files: []ww.File{{Key: "file", ID: 1, Name: "å.xlsx"}}}, "Prices")
		check(t, err)
		if sheet.Name != "Prices" || sheet.Names[0] != "å.xlsx" || string(sheet.Text) != uploads[1] {
			t.Errorf("got %q", sheet)
		}

		about := subject(t, "merton", "")
		about.Files = []ww.File{{Key: batchjob.FileKey, ID: 2, Name: "cases.csv"}}
		rows, err := batchjob.Run.Do(t.Context(), c.Pool, about, batchjob.Rows{To: 2})
		check(t, err)
		if rows.Failed != 1 || rows.Len() != 2 || !rows.Row(1).Failed() || !strings.HasPrefix(string(rows.CSV), "0.3,") {
			t.Errorf("got %v, %s", rows.LineEnds, rows.CSV)
		}
	})
}

func TestARefusalStillNamesItsField(t *testing.T) {
	withCrew(t, 1, &crew{}, func(t *testing.T, c *crew) {
		in, _ := c.slope().Parse("x=7")
		_, err := ww.Evaluate.Do(t.Context(), c.Pool, ww.Subject{In: in}, calc.Request{})
		if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || !reflect.DeepEqual(refusal, calc.NewRefusal("x", "7", "must not be 7")) {
			t.Errorf("got %#v", err)
		}
		_, err = ww.Call[int, int]{Name: "dance"}.Do(t.Context(), c.Pool, ww.Subject{}, 0)
		if err == nil || !strings.Contains(err.Error(), `unknown job "dance"`) || c.count(&c.spawned) != 1 {
			t.Errorf("got %v", err)
		}
	})
}
