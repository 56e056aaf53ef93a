package batch

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/tools/wording"
)

// textsOf runs a job, and returns the texts of its rows' own columns.
func textsOf(job *Job) (rows [][]string) {
	chunk, columns := job.Run(0, job.Len(), 0), job.Columns()
	for i := range chunk.Len() {
		var row []string
		for column := range columns {
			row = append(row, chunk.Row(i).Text(columns, column))
		}
		rows = append(rows, row)
	}
	return rows
}

func TestResultsSortNumbersThenTextsThenEmptyCells(t *testing.T) {
	const file = "id,tag,size\n\"a, \"\"1\"\"\n2\",10,2\nb,,-1\nc,9,8\nd,\"Text, quoted\",1\ne,-1e-3,-1\nf,apple,30\ng,9,4\n"
	job := open(t, toy.Defaults(), file, Options{Outputs: []string{"cost"}})
	var results Results
	results.Append(job.Run(0, 4, 0))
	results.Append(job.Run(4, 7, 0))
	const id, tag, cost = 0, 1, 3
	columns := job.Columns()
	for want, sorted := range map[string]*Results{
		"abcdefg": &results, "ecgafdb": results.Sorted(columns, tag, false), "acgedfb": results.Sorted(columns, tag, true),
		"gfedcba": results.Sorted(columns, tag, false).Sorted(columns, id, true), "fcgadbe": results.Sorted(columns, cost, true),
	} {
		got := ""
		for place := range sorted.Len() {
			got += sorted.Row(place).Cell(id)[:1]
		}
		if got != want || sorted.Failed != 2 || sorted.Chunks()[1].Row(0).Cell(id) != "e" {
			t.Errorf("got the order %s with %d failed, want %s with 2", got, sorted.Failed, want)
		}
	}
}

func TestARowsValuesAreThoseOfItsLine(t *testing.T) {
	job := open(t, toy.Defaults(), "name,size,mode\n\"x, y\",4,b\nz,-1,a\nw,0.1,a\n", Options{StandardErrors: true})
	lines, err := csv.NewReader(strings.NewReader(string(job.Run(0, job.Len(), 0).CSV))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i, row := range textsOf(job) {
		if !slices.Equal(row, lines[i][:len(row)]) {
			t.Errorf("got %q, and the line %q", row, lines[i])
		}
	}
}

func TestBoundsAndRemarksAreTyped(t *testing.T) {
	job := open(t, toy.Defaults(), "size,mode\n4,b\n4,a\n-1,a\n", Options{Outputs: []string{"cost", "size"}})
	chunk := job.Run(0, job.Len(), 0)
	const cost, size = 2, 3
	for _, tc := range []struct {
		row, column   int
		exists, bound bool
	}{{0, cost, true, false}, {0, size, true, true}, {1, size, true, false}, {2, size, false, false}} {
		if value, exists := chunk.Row(tc.row).Value(tc.column); exists != tc.exists || value.Bound != tc.bound {
			t.Errorf("%+v: got %+v, %v", tc, value, exists)
		}
	}
	if got := (wording.Page{Calc: toy, AsWritten: true}).Text(chunk.Row(2).Remarks().Error); !strings.HasPrefix(got, "“Size of loan” (“-1”) must be") {
		t.Errorf("a page would say %s", got)
	}
}

func TestARefusedCellIsQuotedAsItStands(t *testing.T) {
	rows := textsOf(open(t, toy.Defaults(), "rate\n900%\n5%\n", Options{}))
	if got, want := rows[0][len(rows[0])-1], "rate=900%: must be a number from -100 % to 100 %"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
