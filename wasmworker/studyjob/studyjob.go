// Package studyjob has the jobs of a study, and their answers. Only the full program has it.
package studyjob

import (
	"context"

	"bankrisk/internal/calc"
	"bankrisk/wasmworker"
)

// The jobs for the steps of a calc.Tabular. Rows and Links take Joined.Shared as their one file.
var (
	Example = wasmworker.Call[struct{}, []calc.Head]{Name: "example"}
	Survey  = wasmworker.Call[calc.Head, calc.Layout]{Name: "survey"}
	Scan    = wasmworker.Call[ScanArgs, calc.Scan]{Name: "scan"}
	Join    = wasmworker.Call[[]calc.Scanned, calc.Joined]{Name: "join"}
	Rows    = wasmworker.Call[calc.RowsAsked, calc.Part]{Name: "rows"}
	Links   = wasmworker.Call[LinksArgs, []calc.Link]{Name: "links", Urgent: true}
)

// ScanArgs asks for what a piece of a file holds.
type ScanArgs struct {
	Layout calc.Layout
	Piece  calc.Piece
}

// LinksArgs names a row of the table.
type LinksArgs struct {
	Group calc.Group
	Day   int
}

// Crew is the study.Crew that works on a pool.
type Crew struct {
	Pool *wasmworker.Pool
	wasmworker.Subject
	Keep func(content []byte) (id int) // makes a File; its owner frees those of the Subject
}

// Size keeps a job waiting for each worker, so that none idles while the page's thread is busy.
func (c *Crew) Size() int { return 2 * c.Pool.Size() }

// Survey runs on a worker.
func (c *Crew) Survey(ctx context.Context, head calc.Head) (calc.Layout, error) {
	return Survey.Do(ctx, c.Pool, c.Subject, head)
}

// Scan runs on a worker.
func (c *Crew) Scan(ctx context.Context, layout calc.Layout, piece calc.Piece) (calc.Scan, error) {
	return Scan.Do(ctx, c.Pool, c.Subject, ScanArgs{layout, piece})
}

// Join runs on a worker. What all groups share then goes to each worker once.
func (c *Crew) Join(ctx context.Context, files []calc.Scanned) (calc.Joined, error) {
	joined, err := Join.Do(ctx, c.Pool, c.Subject, files)
	if err == nil {
		c.Files = []wasmworker.File{{Key: "shared", ID: c.Keep(joined.Shared)}}
	}
	return joined, err
}

// Rows runs on a worker.
func (c *Crew) Rows(ctx context.Context, ask calc.RowsAsked) (calc.Part, error) {
	return Rows.Do(ctx, c.Pool, c.Subject, ask)
}
