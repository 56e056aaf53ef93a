package files

import (
	"context"
	"fmt"
	"hash/fnv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/web/app"
)

// digestLength is how much of a file's start goes into its digest, beside its size. Reading it all would hold up the page.
const digestLength = 256 << 10

// Digest returns a short text that tells a table from others of its name.
func Digest(start []byte, size int64, sheet string) string {
	hash := fnv.New64a()
	fmt.Fprintln(hash, size, sheet)
	_, _ = hash.Write(start[:min(len(start), digestLength)]) // a hash cannot fail
	return fmt.Sprintf("%012x", hash.Sum64()>>16)
}

// DigestOfText is Digest for a table that is held whole.
func DigestOfText(text []byte) string { return Digest(text, int64(len(text)), "") }

// unread returns a file as it is before any of it is read.
func unread(key string, file app.Offered) Table {
	return Table{Table: app.Table{File: wasmworker.File{Key: key, ID: file.ID, Name: strings.TrimSpace(file.Name)}}, Source: file}
}

// PrepareWhole is Receiver.Prepare for a file that goes to each worker whole. Without a choice of sheet, the input's own preference counts.
func PrepareWhole(browser app.Browser, input *calc.Input, file app.Offered, choice string) (Table, error) {
	ready := unread(input.Key, file)
	if err := cells.CheckSize(file.Size); err != nil {
		return ready, err
	}
	start, err := browser.ReadFile(file.ID, digestLength)
	if err == nil && cells.IsPacked(start) {
		var sheet bookjob.Sheet
		sheet, err = InWorkbookWorker(browser, func(pool *wasmworker.Pool) (bookjob.Sheet, error) {
			about := wasmworker.Subject{Files: []wasmworker.File{ready.File}}
			first, err := bookjob.Convert.Do(context.Background(), pool, about, choice)
			if preferred := input.PreferredSheet(first.Name, first.Names); choice == "" && preferred != first.Name {
				return bookjob.Convert.Do(context.Background(), pool, about, preferred)
			}
			return first, err
		})
		if err == nil {
			ready.ID = browser.KeepFile(sheet.Text)
			ready.Sheet = sheet.Name
			ready.Sheets = sheet.Names
		}
	}
	ready.Digest = Digest(start, file.Size, ready.Sheet)
	return ready, err
}

// InWorkbookWorker does some jobs on a worker that ends with them, as it takes much memory.
func InWorkbookWorker[T any](browser app.Browser, jobs func(*wasmworker.Pool) (T, error)) (answer T, err error) {
	spawn, err := browser.LoadWorkbookReader()
	if err != nil {
		return answer, err
	}
	pool := wasmworker.NewPool(1, spawn)
	defer pool.Close()
	return jobs(pool)
}
