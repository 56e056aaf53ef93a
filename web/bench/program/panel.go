//go:build js

package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/sector"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog"
	"bankrisk/models/history"
	ww "bankrisk/wasmworker"
	"bankrisk/wasmworker/studyjob"
	"bankrisk/web/bench"
)

// panel times some outputs of a simulated sector whose files have been read, and a sample of them by the plain method.
func panel(ctx context.Context, crew *studyjob.Crew, task bench.Task) (t bench.Timing, err error) {
	files := sector.Simulate(sector.Names(task.Banks), 10)
	data, err := study.Load(ctx, crew, crew.In, study.Files{Limits: study.InBrowser, Tables: study.TablesOf([]study.Text{
		{Name: "prices", Bytes: files.Prices}, {Name: "accounts", Bytes: files.Accounts}, {Name: "rates", Bytes: files.Rates},
	})})
	if err != nil {
		return t, err
	}
	steps, start := task.Calculator.Tabular, time.Now()
	results, err := study.Whole(ctx, crew, steps, data, study.RowsAsked{Outputs: task.Request.Outputs})
	t.Total = time.Since(start)
	if err != nil {
		return t, err
	}
	var windows [][2]int // bank and row
	for bank, part := range results.Parts {
		for row, x := range part.Values[0] {
			if !math.IsNaN(x) {
				windows = append(windows, [2]int{bank, row})
			}
		}
	}
	var sample plainSample
	if task.Request.Outputs[0] != "cohort_pd" {
		sample, err = iterateBanks(ctx, crew.Pool, files, results)
	} else if markets, failure := study.Whole(ctx, crew, steps, data, study.RowsAsked{Outputs: []string{"equity", "equity_vol", "default_point", "rate"}}); failure != nil {
		err = failure
	} else {
		sample, err = fitRows(ctx, crew.Pool, windows, markets, results)
	}
	t.Windows = len(windows)
	t.Gaps = sample.gaps
	t.Plain = sample.took * time.Duration(len(windows)) / time.Duration(max(sample.windows, 1))
	return t, err
}

type plainSample struct {
	windows int
	took    time.Duration
	gaps    [2]float64
}

// fitRows runs cohort-fit on evenly spread windows.
func fitRows(ctx context.Context, pool *ww.Pool, windows [][2]int, markets, results *study.Results) (s plainSample, err error) {
	c, err := catalog.Lookup("cohort-fit")
	if err != nil {
		return s, err
	}
	s.windows = 300
	start := time.Now()
	err = pool.Each(ctx, s.windows, func(ctx context.Context, i int) error {
		w := windows[i*len(windows)/s.windows]
		at := func(output int) float64 { return markets.Value(w[0], w[1], output) }
		in, err := c.Parse(fmt.Sprintf("raise_vol=true&equity=%f&equity_vol=%.12f&liabilities=%f&rate=%f", at(0), at(1), at(2), at(3)))
		if err != nil {
			return err
		}
		fit, err := ww.Evaluate.Do(ctx, pool, ww.Subject{In: in}, calc.Request{Outputs: []string{"pd", "fitted_vol"}})
		if err != nil {
			return err
		}
		gap := &s.gaps[0]
		if fit.Values["fitted_vol"].Number > in.Float("vol") {
			gap = &s.gaps[1]
		}
		*gap = max(*gap, math.Abs(fit.Values["pd"].Number-results.Value(w[0], w[1], 0)))
		return nil
	})
	s.took = time.Since(start)
	return s, err
}

// iteration is a bank, and the rows at which its windows start and end.
type iteration struct {
	Books   history.Books
	Windows [][2]int
}

var iterateCall = ww.Call[iteration, []float64]{Name: "iterate"}

func iterate(_ ww.Inputs, job iteration) (vols []float64, _ error) {
	for _, w := range job.Windows {
		books := job.Books.Slice(w[0], w[1])
		books.Steps = books.Suited()
		vols = append(vols, books.PlainIteration(1e-9))
	}
	return vols, nil
}

// iterateBanks runs the plain iteration on all windows of every tenth bank.
func iterateBanks(ctx context.Context, pool *ww.Pool, files sector.Files, results *study.Results) (s plainSample, err error) {
	var jobs []iteration
	var ours [][]float64
	for bank := 0; bank < len(results.Names); bank += 10 {
		books, dates := booksOf(files, results.Names[bank])
		job, vols := iteration{Books: books}, []float64{}
		for row, day := range results.Parts[bank].Days {
			if vol := results.Value(bank, row, 0); !math.IsNaN(vol) {
				last := cells.DateOf(float64(day))
				start, _ := slices.BinarySearch(dates, last.AddDate(0, 0, 1-last.Day()).AddDate(0, -11, 0).Format(time.DateOnly))
				end := slices.Index(dates, last.Format(time.DateOnly)) + 1
				job.Windows = append(job.Windows, [2]int{start, end})
				vols = append(vols, vol)
			}
		}
		jobs = append(jobs, job)
		ours = append(ours, vols)
		s.windows += len(vols)
	}
	start := time.Now()
	err = pool.Each(ctx, len(jobs), func(ctx context.Context, i int) error {
		vols, err := iterateCall.Do(ctx, pool, ww.Subject{}, jobs[i])
		for j, vol := range vols {
			s.gaps[0] = max(s.gaps[0], math.Abs(ours[i][j]/vol-1))
		}
		return err
	})
	s.took = time.Since(start)
	return s, err
}

// booksOf merges a bank's rows in the simulated files, with no lag.
func booksOf(files sector.Files, bank string) (books history.Books, dates []string) {
	rows := func(file []byte, prefix string) (all [][]string) {
		for line := range bytes.Lines(file) {
			if rest, ok := bytes.CutPrefix(line, []byte(prefix)); ok {
				all = append(all, strings.Split(strings.TrimSpace(string(rest)), ","))
			}
		}
		return all
	}
	number := func(text string) float64 {
		x, _ := strconv.ParseFloat(text, 64)
		return x
	}
	accounts, rates := rows(files.Accounts, bank+","), rows(files.Rates, "")[1:]
	books.Maturity = 1
	for i, row := range rows(files.Prices, bank+",") {
		for len(accounts) > 1 && accounts[1][0] <= row[0] {
			accounts = accounts[1:]
		}
		books.Rows = append(books.Rows, history.Observation{Time: float64(i) / 252, Equity: number(row[1]), Liabilities: number(accounts[0][2]), Rate: number(rates[i][1]) / 100})
		books.TotalAssets = append(books.TotalAssets, number(accounts[0][1]))
		dates = append(dates, row[0])
	}
	return books, dates
}
