package wasmworker

import (
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/replicate"
	"bankrisk/internal/tools/solve"
)

// ChunkTime is how long a worker goes on with one chunk of a sweep or a batch,
// and so the longest that a new input waits for it.
const ChunkTime = 20 * time.Millisecond

// The jobs that a worker of either program answers.
var (
	Evaluate = Call[calc.Request, *calc.Result]{Name: "evaluate", Urgent: true}
	Plan     = Call[string, []calc.Plot]{Name: "plan"} // of the figure with that id
	Cells    = Call[CellsArgs, CellsAnswer]{Name: "cells"}

	Sample = Call[SeekArgs, solve.Sample]{Name: "sample"}
	Refine = Call[SeekArgs, solve.Report]{Name: "refine"}
	Effect = Call[EffectArgs, solve.Effect]{Name: "effect"}
)

// Jobs of the full program alone, beside those of packages batchjob and studyjob.
var (
	Preview    = Call[string, calc.Preview]{Name: "preview"} // of the File input with that key
	CheckClaim = Call[ClaimArgs, replicate.Row]{Name: "check-claim"}
	Judge      = Call[int, replicate.Judged]{Name: "judge"} // the conclusion with that index
)

// CellsArgs asks for some cells of a grid.
type CellsArgs struct {
	X, Y    calc.Span
	Request calc.Request
	Cells   []int
}

// CellsAnswer holds as many of the cells as fit into ChunkTime, and at least one.
type CellsAnswer struct {
	Done    int
	Spent   time.Duration
	Columns []Column // one for each output
}

// SeekArgs asks for a step of a goal seek: the sample at X, or what is in Bracket.
type SeekArgs struct {
	Goal    solve.Goal
	X       float64
	Bracket solve.Bracket
}

// EffectArgs asks how Output moves when the variable Key moves by the share Change.
type EffectArgs struct {
	Output, Key string
	Change      float64
}

// ClaimArgs names one of a calculator's published numbers.
type ClaimArgs struct {
	Calculator string
	Index      int
}
