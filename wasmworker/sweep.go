package wasmworker

import (
	"context"
	"slices"
	"sync"
	"time"

	"bankrisk/internal/calc"
)

// sweep is a grid and those of its cells that have been computed.
type sweep struct {
	key   string
	about Subject
	args  CellsArgs
	grid  calc.Grid

	mu      sync.Mutex
	done    []bool
	columns []Column      // one for each output
	spent   time.Duration // by the workers, on count cells
	count   int
}

func newSweep(about Subject, x, y calc.Span, request calc.Request) *sweep {
	s := &sweep{about: about, args: CellsArgs{X: x, Y: y, Request: request}, grid: about.In.Grid(x, y, request)}
	n := s.grid.Len()
	s.done = make([]bool, n)
	for range request.Outputs {
		s.columns = append(s.columns, NewColumn(n))
	}
	// The inputs along the axes do not matter, so dragging one of them finds the same sweep.
	in := about.In
	for _, span := range []calc.Span{x, y} {
		if points := in.Points(span); points != nil {
			in, _ = in.With(span.Key, points[len(points)/2]) // if refused, in stays as it is
		}
	}
	key, _ := encodeJob("", Subject{in, about.Files}, &s.args)
	s.key = string(key)
	return s
}

// resembles reports whether another sweep has the same axes and request, and has been timed.
func (s *sweep) resembles(other *sweep) bool {
	own, others := s.args, other.args
	sameRequest := own.Request.Draft == others.Request.Draft && slices.Equal(own.Request.Outputs, others.Request.Outputs)
	return own.X == others.X && own.Y == others.Y && sameRequest && other.cellTime() > 0
}

// cellTime returns about how long a cell takes, or 0 if that is unknown.
func (s *sweep) cellTime() time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.spent / time.Duration(max(s.count, 1))
}

// thin returns every stride-th index below n, and the last.
func thin(n, stride int) []int {
	indices := []int{0}
	for i := stride; i < n-1+stride; i += stride {
		indices = append(indices, min(i, n-1))
	}
	return indices
}

func (s *sweep) cells(stride int) []int {
	var cells []int
	columns := thin(len(s.grid.X), stride)
	for _, row := range thin(len(s.grid.Y), stride) {
		for _, column := range columns {
			cells = append(cells, row*len(s.grid.X)+column)
		}
	}
	return cells
}

// missing returns the cells still to compute at a stride, and about how long they take one worker.
func (s *sweep) missing(stride int) ([]int, time.Duration) {
	each := s.cellTime()
	s.mu.Lock()
	defer s.mu.Unlock()
	cells := slices.DeleteFunc(s.cells(stride), func(cell int) bool { return s.done[cell] })
	return cells, each * time.Duration(len(cells))
}

// compute fills in the cells at a stride, in chunks, and reports each chunk's size.
func (s *sweep) compute(ctx context.Context, pool *Pool, stride int, advanced func(cells int)) error {
	todo, _ := s.missing(stride)
	// A chunk runs down the columns, so that what a model builds for a value of X is built on one worker.
	todo = s.byColumn(todo)
	workers := pool.unreserved()
	take := func(unfinished []int) []int {
		s.mu.Lock()
		defer s.mu.Unlock()
		todo = append(todo, unfinished...)
		n := s.chunkSize(len(todo), workers)
		chunk := slices.Clone(todo[:min(n, len(todo))])
		todo = todo[len(chunk):]
		return chunk
	}
	return pool.Each(ctx, min(pool.size, len(todo)), func(ctx context.Context, _ int) error {
		for chunk := take(nil); len(chunk) > 0; {
			args := s.args
			args.Cells = chunk
			answer, err := Cells.Do(ctx, pool, s.about, args)
			if err != nil {
				return err
			}
			s.store(chunk[:answer.Done], answer)
			advanced(answer.Done)
			chunk = take(chunk[answer.Done:])
		}
		return nil
	})
}

// chunkSize returns the number of cells for a worker's next job: about as many as take ChunkTime. Call it under the lock.
func (s *sweep) chunkSize(cellsLeft, workers int) int {
	const untimed, largest = 32, 2000
	if s.count == 0 {
		return untimed
	}
	inTime := 1 + ChunkTime*time.Duration(s.count)/(s.spent+1)
	size := int(min(largest, inTime))
	// The last chunks shrink, down to an eighth, so that the workers end together.
	evenShare := (cellsLeft + workers - 1) / workers
	return min(size, max(size/8, evenShare))
}

func (s *sweep) byColumn(cells []int) []int {
	columns := make([][]int, max(len(s.grid.X), 1))
	for _, cell := range cells {
		columns[cell%len(columns)] = append(columns[cell%len(columns)], cell)
	}
	return slices.Concat(columns...)
}

func (s *sweep) store(cells []int, answer CellsAnswer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.spent += answer.Spent
	s.count += len(cells)
	for i, cell := range cells {
		s.done[cell] = true
		for o := range s.columns {
			s.columns[o].copyCell(cell, answer.Columns[o], i)
		}
	}
}

// read returns the axes and the values of one output at a stride.
func (s *sweep) read(output string, stride int) (x, y, values []float64, details calc.Details) {
	s.mu.Lock()
	defer s.mu.Unlock()
	pick := func(points []float64) (picked []float64) {
		for _, i := range thin(len(points), stride) {
			if i < len(points) {
				picked = append(picked, points[i])
			}
		}
		return picked
	}
	from := s.columns[slices.Index(s.args.Request.Outputs, output)]
	cells := s.cells(stride)
	values = make([]float64, len(cells))
	details = calc.Details{SE: make([]float64, len(cells)), Bounds: make([]bool, len(cells)), Notes: make([]string, 0, len(cells))}
	for i, cell := range cells {
		values[i] = from.Values[cell]
		details.SE[i] = max(from.SE[cell], 0)
		details.AddNote(from.Notes[cell])
		details.Bounds[i] = from.SE[cell] == boundSE
	}
	return pick(s.grid.X), pick(s.grid.Y), values, details
}
