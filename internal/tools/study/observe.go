package study

import (
	"context"
	"io"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
)

// Assemble reads some tables in this program and puts them together, for a calculator that is no study.
// That has the File input key, the inputs of layout.OptionsOf and repair.PolicyOf, and KeyRate.
// Banks without accounts and accounts without prices are no fault. The set is nil only if a table could not be read.
func Assemble(in calc.Values, key string, tables []Table) (*dataset.Set, error) {
	options, err := layout.OptionsOf(in)
	if err != nil {
		return nil, err
	}
	policy, err := repair.PolicyOf(in)
	if err != nil {
		return nil, err
	}
	requests := make([]layout.Request, len(tables))
	for i, t := range tables {
		requests[i] = layout.Request{Origin: t.Origin, Options: options, Wish: layout.Wish{Rates: in.Calculator().Input(KeyRate).Range}}
	}
	r := &reader{crew: &Local{In: in}, steps: &calc.Tabular{Main: key}, limits: Natively, tables: tables, progress: func(int64) {}}
	read, err := r.readAll(context.Background(), requests)
	if err != nil {
		return nil, err
	}
	set, err := dataset.Assemble(read, dataset.Options{Maturity: 1, DebtServes: true, Policy: policy, MayLackLinks: true})
	if err == nil {
		err = checkEntries(set, options)
	}
	return set, err
}

// ReadScores reads one table for the scores that a request wishes for. Key is the File input that names it.
func ReadScores(ctx context.Context, crew Crew, key string, table Table, request layout.Request, progress func(bytes int64)) (observe.Table, error) {
	r := &reader{crew: crew, steps: &calc.Tabular{Main: key}, limits: Natively, tables: []Table{table}, progress: progress, used: make([]usage, 1)}
	return r.recall(ctx, 0, request)
}

// ReadAll returns the table's whole text. Its error completes a sentence whose subject is the table.
func (t Table) ReadAll() ([]byte, error) {
	opened, err := t.Open()
	if err != nil {
		return nil, ofText(err)
	}
	defer opened.Close() //nolint:errcheck // it is only read
	text, err := io.ReadAll(io.LimitReader(opened, cells.MaxBytes+1))
	if err == nil {
		err = cells.CheckSize(int64(len(text)))
	}
	if err != nil {
		return nil, ofText(err)
	}
	return text, nil
}
