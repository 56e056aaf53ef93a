package wasmworker

import (
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/batch"
	"bankrisk/internal/tools/replicate"
	"bankrisk/internal/tools/solve"
)

// ChunkTime is how long a worker goes on with one chunk of a sweep or a batch,
// and so the longest that a new input waits for it.
const ChunkTime = 20 * time.Millisecond

// BatchKey is the key of a batch's file.
const BatchKey = "batch"

// RowFilesKey and then its name make the key of a file that a batch's rows name. Those come after the batch's own.
const RowFilesKey = "rows:"

// The jobs of the model worker.
var (
	Evaluate = Call[calc.Request, *calc.Result]{Name: "evaluate", Urgent: true}
	Plan     = Call[string, []calc.Plot]{Name: "plan"} // of the figure with that id
	Cells    = Call[CellsArgs, CellsAnswer]{Name: "cells"}
	Preview  = Call[string, calc.Preview]{Name: "preview"} // of the File input with that key

	Sample = Call[SeekArgs, solve.Sample]{Name: "sample"}
	Refine = Call[SeekArgs, solve.Report]{Name: "refine"}
	Effect = Call[EffectArgs, solve.Effect]{Name: "effect"}

	OpenBatch = Call[batch.Options, BatchPlan]{Name: "open-batch"}
	RunBatch  = Call[BatchArgs, BatchRows]{Name: "run-batch"}

	CheckClaim = Call[ClaimArgs, replicate.Row]{Name: "check-claim"}
)

// Convert is the job of the workbook worker: it turns the sheet with the given
// name, of the job's one file, into text.
var Convert = Call[string, Sheet]{Name: "convert"}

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

// BatchPlan describes a batch before it runs. If its preview has a refusal, it holds nothing else.
type BatchPlan struct {
	Preview calc.Preview
	Columns []batch.Column
	Header  []string // of the saved rows: the Columns, and then the record of each row
	Origin  batch.Origin
	Notes   []calc.Note
	Rows    int

	Examples   []string     // inputs about the firm for which an example's value would stand in
	Names      []batch.Name // of choices, that are not usual ones
	NamesFiles bool         // the rows name files of their own
}

// BatchArgs asks for the rows From up to To.
type BatchArgs struct {
	Options  batch.Options
	From, To int
}

// BatchRows holds as many of the rows as fit into ChunkTime, and at least one.
type BatchRows struct {
	Failed int
	Ends   []int // of each row in CSV
	CSV    []byte
}

// ClaimArgs names one of a calculator's published numbers.
type ClaimArgs struct {
	Calculator string
	Index      int
}

// Sheet is one sheet of a workbook.
type Sheet struct {
	Name  string
	Names []string // of all the workbook's sheets
	Text  []byte
}
