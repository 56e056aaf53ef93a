package study

import (
	"context"
	"runtime"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
)

// Crew is a pool of workers. It does the steps of a study at one set of inputs. It is safe for concurrent use.
type Crew interface {
	Size() int // how many steps it is worth asking for at once
	Start(ctx context.Context, text []byte, r layout.Request) (observe.Table, error)
	Piece(ctx context.Context, text []byte, l *layout.Layout) (observe.Content, error)
	Prepare(context.Context, dataset.Common) (Plan, error)
	Rows(context.Context, RowsAsked) (Part, error) // after Prepare, whose Shared it keeps
}

// Local is the crew that works in this program.
type Local struct {
	In     calc.Values
	shared *calc.Upload
}

// Size returns the number of cores.
func (*Local) Size() int { return runtime.GOMAXPROCS(0) }

// Start is observe.Start.
func (l *Local) Start(_ context.Context, text []byte, r layout.Request) (observe.Table, error) {
	return calc.Guarded(l.In, func() (observe.Table, error) { return observe.Start(text, r) })
}

// Piece is observe.Piece.
func (l *Local) Piece(_ context.Context, text []byte, table *layout.Layout) (observe.Content, error) {
	return calc.Guarded(l.In, func() (observe.Content, error) { return observe.Piece(text, table) })
}

// Prepare is the model's.
func (l *Local) Prepare(_ context.Context, common dataset.Common) (Plan, error) {
	plan, err := calc.Guarded(l.In, func() (Plan, error) { return ModelOf(l.In.Calculator()).Prepare(l.In, common) })
	l.shared = &calc.Upload{Bytes: plan.Shared}
	return plan, err
}

// Rows is the model's. What it learns stays in this program anyway.
func (l *Local) Rows(_ context.Context, ask RowsAsked) (Part, error) {
	part, err := calc.Guarded(l.In, func() (Part, error) { return ModelOf(l.In.Calculator()).Rows(l.In, l.shared, ask) })
	part.Learned = nil
	return part, err
}
