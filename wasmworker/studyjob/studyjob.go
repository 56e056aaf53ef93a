// Package studyjob has the jobs of a study, and their answers. Only the full program has it.
package studyjob

import (
	"context"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/study/summary"
	"bankrisk/wasmworker"
)

// The jobs for the steps of a study. Rows, Links and Sketch take Plan.Shared as their one file.
var (
	Example = wasmworker.Call[struct{}, []study.Text]{Name: "example"}
	Start   = wasmworker.Call[StartArgs, observe.Table]{Name: "start-table"}
	Piece   = wasmworker.Call[PieceArgs, observe.Content]{Name: "piece"}
	Prepare = wasmworker.Call[dataset.Common, study.Plan]{Name: "prepare"}
	Rows    = wasmworker.Call[study.RowsAsked, study.Part]{Name: "rows"}
	Links   = wasmworker.Call[LinksArgs, []calc.Link]{Name: "links", Urgent: true}
	Sketch  = wasmworker.Call[SketchArgs, *calc.Sketch]{Name: "sketch", Urgent: true}

	Summarise = wasmworker.Call[summary.Request, []calc.Exhibit]{Name: "summarise"}
)

// StartArgs asks for the layout of a table, and for what its start holds.
type StartArgs struct {
	Text    []byte
	Request layout.Request
}

// PieceArgs asks for what a later piece of a table holds.
type PieceArgs struct {
	Text   []byte
	Layout *layout.Layout
}

// LinksArgs names a row of the table.
type LinksArgs struct {
	Bank dataset.Bank
	Day  int
}

// SketchArgs names a finding on a bank's series.
type SketchArgs struct {
	Bank    dataset.Bank
	Finding finding.Finding
}

// Crew is the study.Crew that works on a pool.
type Crew struct {
	Pool *wasmworker.Pool
	wasmworker.Subject
	Keep func(content []byte) (id int) // makes a File; its owner frees those of the Subject
}

// Size keeps a job waiting for each worker, so that none idles while the page's thread is busy.
func (c *Crew) Size() int { return 2 * c.Pool.Size() }

// plain returns the subject of a job that needs no inputs. The user's may be long.
func (c *Crew) plain() wasmworker.Subject {
	return wasmworker.Subject{In: c.In.Calculator().Defaults()}
}

// Start runs on a worker.
func (c *Crew) Start(ctx context.Context, text []byte, r layout.Request) (observe.Table, error) {
	return Start.Do(ctx, c.Pool, c.plain(), StartArgs{text, r})
}

// Piece runs on a worker.
func (c *Crew) Piece(ctx context.Context, text []byte, l *layout.Layout) (observe.Content, error) {
	return Piece.Do(ctx, c.Pool, c.plain(), PieceArgs{text, l})
}

// Prepare runs on a worker. What all banks share then goes to each worker once.
func (c *Crew) Prepare(ctx context.Context, common dataset.Common) (study.Plan, error) {
	plan, err := Prepare.Do(ctx, c.Pool, c.Subject, common)
	if err == nil {
		c.Files = []wasmworker.File{{Key: "shared", ID: c.Keep(plan.Shared)}}
	}
	return plan, err
}

// Rows runs on a worker.
func (c *Crew) Rows(ctx context.Context, ask study.RowsAsked) (study.Part, error) {
	return Rows.Do(ctx, c.Pool, c.Subject, ask)
}
