// Package stepsjob has the jobs that show a calculator's working: its steps, its workbook and its homework. Only the full program has them.
package stepsjob

import (
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/spreadsheet"
	"bankrisk/internal/tools/homework"
	"bankrisk/internal/tools/livebook"
	"bankrisk/internal/tools/steps"
	"bankrisk/internal/tools/steps/formula"
	"bankrisk/wasmworker"
)

// The jobs. Those of homework are about the inputs from which its variants start.
var (
	Solve  = wasmworker.Call[Results, Solved]{Name: "solve-steps", Urgent: true}
	LayOut = wasmworker.Call[Results, spreadsheet.Book]{Name: "lay-out-workbook"}

	Exercises = wasmworker.Call[struct{}, []steps.Exercise]{Name: "exercises", Urgent: true}
	Try       = wasmworker.Call[Draws, []homework.Variant]{Name: "try-draws"} // as many as fit into a chunk's time, and at least one
	Show      = wasmworker.Call[Variants, Shown]{Name: "show-variant", Urgent: true}
	Write     = wasmworker.Call[Variants, []homework.Piece]{Name: "write-variants"}
	Join      = wasmworker.Call[Pieces, []byte]{Name: "join-homework"}
)

// Results are those on the page, so that the steps show the same numbers and no simulation runs twice.
type Results struct {
	Values     map[string]calc.Value
	Notes      []calc.Note
	Overridden []string
	Version    string
	WithLaTeX  bool
	Outputs    []string // to which the steps lead; none means all
}

func (r Results) sheet(working *steps.Working, in calc.Values) *steps.Sheet {
	return steps.New(working, in.After(&calc.Result{Overridden: r.Overridden}), r.Values)
}

// Solved is the steps for a page.
type Solved struct {
	Solution steps.Solution
	LaTeX    string
}

// Draws asks for some to be computed.
type Draws struct {
	Plan  homework.Plan
	Draws []homework.Draw
}

// Variants asks for some to be written.
type Variants struct {
	Plan            homework.Plan
	First           int // the number of the first
	Variants        []homework.Variant
	Format, Version string
}

// Shown is one variant as HTML.
type Shown struct{ Question, Solution string }

// Pieces asks for the file.
type Pieces struct {
	Plan            homework.Plan
	Pieces          []homework.Piece
	Format, Version string
}

// answerer finds the working of a job's calculator.
type answerer func(id string) (*steps.Working, error)

// AddTo makes a server answer the jobs, with the working of each calculator.
func AddTo(s *wasmworker.Server, workingOf func(id string) (*steps.Working, error)) {
	a := answerer(workingOf)
	wasmworker.Handle(s, Solve, a.solve)
	wasmworker.Handle(s, LayOut, a.layOut)
	wasmworker.Handle(s, Exercises, a.exercises)
	wasmworker.Handle(s, Try, a.try)
	wasmworker.Handle(s, Show, a.show)
	wasmworker.Handle(s, Write, a.write)
	wasmworker.Handle(s, Join, join)
}

func (workingOf answerer) solve(in wasmworker.Inputs, results Results) (Solved, error) {
	working, err := workingOf(in.Calculator().ID)
	if err != nil {
		return Solved{}, err
	}
	return calc.Guarded(in.Values, func() (Solved, error) {
		sheet := results.sheet(working, in.Values)
		run := sheet.Run()
		solved := Solved{Solution: sheet.Solution(run, formula.MathML, results.Outputs...)}
		if results.WithLaTeX {
			solved.LaTeX = sheet.Solution(run, formula.LaTeX).Snippet(in.Calculator(), results.Notes, results.Version)
		}
		return solved, nil
	})
}

func (workingOf answerer) layOut(in wasmworker.Inputs, results Results) (spreadsheet.Book, error) {
	working, err := workingOf(in.Calculator().ID)
	if err != nil {
		return spreadsheet.Book{}, err
	}
	return calc.Guarded(in.Values, func() (spreadsheet.Book, error) {
		return livebook.New(results.sheet(working, in.Values), results.Notes, results.Version), nil
	})
}

func (workingOf answerer) exercises(in wasmworker.Inputs, _ struct{}) ([]steps.Exercise, error) {
	working, err := workingOf(in.Calculator().ID)
	if err != nil {
		return nil, err
	}
	return working.Exercises, nil
}

func (workingOf answerer) setUp(in wasmworker.Inputs, plan homework.Plan) (*homework.Setup, *steps.Working, error) {
	working, err := workingOf(in.Calculator().ID)
	if err != nil {
		return nil, nil, err
	}
	setup, err := homework.NewSetup(in.Values, plan)
	return setup, working, err
}

func (workingOf answerer) try(in wasmworker.Inputs, args Draws) ([]homework.Variant, error) {
	setup, working, err := workingOf.setUp(in, args.Plan)
	if err != nil {
		return nil, err
	}
	var variants []homework.Variant
	start := time.Now()
	for _, draw := range args.Draws {
		variant, err := setup.Try(working, draw)
		if err != nil {
			return nil, err
		}
		variants = append(variants, variant)
		if time.Since(start) > wasmworker.ChunkTime {
			break
		}
	}
	return variants, nil
}

func (workingOf answerer) show(in wasmworker.Inputs, args Variants) (Shown, error) {
	setup, working, err := workingOf.setUp(in, args.Plan)
	if err != nil {
		return Shown{}, err
	}
	return calc.Guarded(in.Values, func() (Shown, error) {
		worked := setup.Work(working, args.First, args.Variants[0])
		return Shown{worked.QuestionHTML(), worked.SolutionHTML()}, nil
	})
}

func (workingOf answerer) write(in wasmworker.Inputs, args Variants) ([]homework.Piece, error) {
	setup, working, err := workingOf.setUp(in, args.Plan)
	if err != nil {
		return nil, err
	}
	format, err := homework.FormatNamed(args.Format)
	if err != nil {
		return nil, err
	}
	return setup.Pieces(format, working, args.First, args.Variants, args.Version)
}

func join(in wasmworker.Inputs, args Pieces) ([]byte, error) {
	setup, err := homework.NewSetup(in.Values, args.Plan)
	if err != nil {
		return nil, err
	}
	format, err := homework.FormatNamed(args.Format)
	if err != nil {
		return nil, err
	}
	return format.Join(setup, args.Pieces, args.Version)
}
