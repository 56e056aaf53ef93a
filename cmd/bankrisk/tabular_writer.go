package main

import (
	"bufio"
	"io"
	"slices"
	"sync/atomic"

	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/tools/study"
)

// tableWriter prints each group's rows as soon as those before it are printed.
type tableWriter struct {
	*study.Results
	groups   []dataset.Bank
	out      *bufio.Writer
	options  tabularOptions
	recorder *study.Recorder // nil without --record
	next     int             // the first group that is not yet printed
	account  study.Account
}

// run prints the header and the rows. The function compute calls done for each group, in any order.
func (w *tableWriter) run(stderr io.Writer, compute func(done func(int, study.Part) error) error) error {
	header := w.Header()
	if w.options.record {
		header = w.Header(study.RecordHeader()...)
	}
	_, _ = w.out.Write(csvout.AppendRow(nil, header)) // the writer keeps its error for Flush
	var done atomic.Int64
	stop := showProgress(stderr, &done, len(w.groups))
	err := compute(func(group int, part study.Part) error {
		done.Add(1)
		w.Add(group, w.Outputs, part)
		return w.print()
	})
	stop()
	if err != nil {
		return err
	}
	printNotes(stderr, slices.Concat(w.account.Notes(w.Group), w.account.FindingNotes()))
	return w.out.Flush()
}

// print prints the groups that are computed, up to the first that is not.
func (w *tableWriter) print() error {
	isNeededLater := w.options.xlsx != "" || w.options.tables != nil
	for w.next < len(w.Parts) && w.Parts[w.next].Values != nil {
		group := w.next
		w.next++
		_, err := w.out.Write(w.AppendCSV(nil, group, w.recorder))
		w.account.Add(w.groups[group].Label, w.Parts[group])
		if !isNeededLater {
			w.Parts[group] = study.Part{} // frees its memory
		}
		if err != nil {
			return err
		}
	}
	return nil
}
