package study

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"

	"bankrisk/internal/data/dataset"
)

// Passes is a computation that gives all banks their quick outputs before it adds the slow ones.
// Its functions are called one at a time, and with the banks in any order.
type Passes struct {
	Quick, Slow []string // the keys of the outputs

	OnQuick func(bank int, part Part) // takes a bank's quick outputs
	Between func() error              // is called when all banks have them
	OnSlow  func(bank int, part Part) // takes a bank's slow outputs, and their notes
}

// Compute has the crew make both passes.
//
// The first banks of the slow pass learn most of what all banks need, and workers that began together would each learn the same.
// So the slow pass starts early, with one bank at a time, while the other workers make the quick pass.
func (p Passes) Compute(ctx context.Context, crew Crew, banks []dataset.Bank) error {
	slow := &slowPass{Passes: p, crew: crew, queue: make(chan bankPart, len(banks))}
	group, inner := errgroup.WithContext(ctx)
	work := func() error { return slow.work(inner) }
	group.Go(work)
	group.Go(func() error {
		defer close(slow.queue)
		err := Compute(inner, crew, banks, RowsAsked{Outputs: p.Quick, WithBasis: true}, func(bank int, part Part) error {
			slow.queue <- bankPart{bank, Part{Basis: part.Basis}}
			part.Basis = nil
			p.OnQuick(bank, part)
			return nil
		})
		if err != nil {
			return err
		}
		if err := p.Between(); err != nil {
			return err
		}
		slow.release()
		for range crew.Size() - 1 {
			group.Go(work)
		}
		return nil
	})
	return group.Wait()
}

// bankPart is a part, with the index of its bank.
type bankPart struct {
	bank int
	Part
}

// slowPass is the state of the second of the Passes.
type slowPass struct {
	Passes
	crew  Crew
	queue chan bankPart // the banks that have had their quick pass, each with its Basis

	mu       sync.Mutex
	learned  []byte
	held     []bankPart // that are done before the quick pass is
	released bool
}

// work computes banks from the queue until it is closed.
func (s *slowPass) work(ctx context.Context) error {
	for first := range s.queue {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.mu.Lock()
		ask := RowsAsked{Outputs: s.Slow, Later: true, Basis: first.Basis, Learned: s.learned}
		s.mu.Unlock()
		part, err := s.crew.Rows(ctx, ask)
		if err != nil {
			return err
		}
		s.take(first.bank, part)
	}
	return nil
}

// take keeps what a part has learned, and hands the part over or holds it back.
func (s *slowPass) take(bank int, part Part) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.learned = append(s.learned, part.Learned...)
	part.Learned = nil
	if s.released {
		s.OnSlow(bank, part)
	} else {
		s.held = append(s.held, bankPart{bank, part})
	}
}

// release hands over the parts that were held back. Later ones are handed over as they come.
func (s *slowPass) release() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, done := range s.held {
		s.OnSlow(done.bank, done.Part)
	}
	s.held, s.released = nil, true
}
