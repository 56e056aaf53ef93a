package files

import (
	"context"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/tools/study"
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

// unread returns a file as it is before any of it is read.
func unread(key string, file app.Offered) Table {
	return Table{Table: app.Table{File: wasmworker.File{Key: key, ID: file.ID, Name: strings.TrimSpace(file.Name)}}, Source: file}
}

// PrepareWhole is Receiver.Prepare for a file that goes to each worker whole.
func PrepareWhole(browser app.Browser, key string, file app.Offered, choice string) (Table, error) {
	ready := unread(key, file)
	if err := cells.CheckSize(file.Size); err != nil {
		return ready, err
	}
	start, err := browser.ReadFile(file.ID, digestLength)
	if err == nil && cells.IsPacked(start) {
		var sheet bookjob.Sheet
		sheet, err = InWorkbookWorker(browser, func(pool *wasmworker.Pool) (bookjob.Sheet, error) {
			return bookjob.Convert.Do(context.Background(), pool, wasmworker.Subject{Files: []wasmworker.File{ready.File}}, choice)
		})
		if err == nil {
			ready.ID, ready.Sheet, ready.Sheets = browser.KeepFile(sheet.Text), sheet.Name, sheet.Names
		}
	}
	ready.Digest = Digest(start, file.Size, ready.Sheet)
	return ready, err
}

// PrepareInPieces is Receiver.Prepare for a file that is read in pieces, and so may be far longer.
func PrepareInPieces(browser app.Browser, key string, file app.Offered, choice string) (Table, error) {
	ready := unread(key, file)
	ready.Text, ready.Size = app.Stretch{To: file.Size}, file.Size
	if err := study.InBrowser.CheckSize(study.File{}, ready.Size); err != nil {
		return ready, err
	}
	start, err := browser.ReadFile(file.ID, digestLength)
	switch {
	case err != nil || !cells.IsPacked(start):
	case cells.IsGzip(start):
		err = ready.findInGzip(browser)
	default:
		err = ready.findInArchive(browser, choice)
	}
	if err != nil {
		return ready, err
	}
	ready.Digest = Digest(start, file.Size, ready.Sheet)
	return ready, study.InBrowser.CheckSize(study.File{}, ready.Size)
}

func (t *Table) findInGzip(browser app.Browser) error {
	const tightest = 1032 // deflate packs no tighter, so a file that claims more was cut short
	var size uint32       // a gzip file's last bytes
	end := t.Source.Size
	err := binary.Read(browser.OpenFile(t.ID, app.Stretch{From: max(end-4, 0), To: end}), binary.LittleEndian, &size)
	t.Text.Packing = "gzip"
	if int64(size) <= tightest*end {
		t.Size = int64(size)
	}
	return err
}

// findInArchive finds a long table in a zip archive. Any other table there, and a workbook's sheet, becomes a file of its own.
func (t *Table) findInArchive(browser app.Browser, choice string) error {
	about := wasmworker.Subject{Files: []wasmworker.File{t.File}}
	member, err := InWorkbookWorker(browser, func(pool *wasmworker.Pool) (bookjob.Member, error) {
		member, err := bookjob.Locate.Do(context.Background(), pool, about, choice)
		if err == nil && member.End == 0 {
			member.Sheet, err = bookjob.Convert.Do(context.Background(), pool, about, choice)
		}
		return member, err
	})
	if err != nil {
		return err
	}
	t.Sheet, t.Sheets = member.Name, member.Names
	if member.End == 0 {
		t.ID, t.Size = browser.KeepFile(member.Text), int64(len(member.Text))
		t.Text = app.Stretch{To: t.Size}
		return nil
	}
	t.Text, t.Size = app.Stretch{From: int64(member.Start), To: int64(member.End), Packing: "deflate-raw"}, int64(member.Size)
	return nil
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
