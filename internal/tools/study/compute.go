package study

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
)

// Join has the crew fit the files together, and gives each group its rows from the main files.
func Join(ctx context.Context, crew Crew, t *calc.Tabular, files []calc.Scanned) (calc.Joined, error) {
	light, rows := slices.Clone(files), map[string][]byte{}
	for i := range light {
		if light[i].Preview = (calc.Preview{}); light[i].Key != t.Main {
			continue
		}
		light[i].Groups = slices.Clone(light[i].Groups)
		for j := range light[i].Groups {
			g := &light[i].Groups[j]
			if rows[g.Name] == nil {
				rows[g.Name] = slices.Clip(g.Rows)
			} else {
				rows[g.Name] = append(rows[g.Name], g.Rows...)
			}
			g.Rows = nil
		}
	}
	joined, err := crew.Join(ctx, light)
	for i := range joined.Groups {
		joined.Groups[i].Rows = rows[joined.Groups[i].Name]
	}
	return joined, err
}

// Compute has the crew compute the groups' rows. It calls done with each part, one at a time but in any order.
func Compute(ctx context.Context, crew Crew, groups []calc.Group, ask calc.RowsAsked, done func(group int, part calc.Part) error) error {
	var mu sync.Mutex
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(crew.Size())
	for i := 0; i < len(groups) && inner.Err() == nil; i++ {
		group.Go(func() error {
			mu.Lock()
			own := ask
			mu.Unlock()
			own.Group = groups[i]
			part, err := crew.Rows(inner, own)
			if err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			ask.Learned, part.Learned = append(ask.Learned, part.Learned...), nil
			return done(i, part)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// Whole joins the files, and computes all groups.
func Whole(ctx context.Context, crew Crew, t *calc.Tabular, files []calc.Scanned, ask calc.RowsAsked) (*Results, error) {
	joined, err := Join(ctx, crew, t, files)
	if err != nil {
		return nil, err
	}
	results := NewResults(t, joined.Groups, ask.Outputs)
	return results, Compute(ctx, crew, joined.Groups, ask, func(i int, part calc.Part) error {
		results.Add(i, ask.Outputs, part)
		return nil
	})
}

// Local is the crew that works in this program.
type Local struct {
	In     calc.Values
	shared *calc.Upload
}

func (l *Local) steps() *calc.Tabular { return l.In.Calculator().Tabular }

// Size returns the number of cores.
func (*Local) Size() int { return runtime.GOMAXPROCS(0) }

// Survey is the calculator's.
func (l *Local) Survey(_ context.Context, head calc.Head) (calc.Layout, error) {
	return calc.Guarded(l.In, func() (calc.Layout, error) { return l.steps().Survey(l.In, head), nil })
}

// Scan is the calculator's.
func (l *Local) Scan(_ context.Context, layout calc.Layout, piece calc.Piece) (calc.Scan, error) {
	return calc.Guarded(l.In, func() (calc.Scan, error) { return l.steps().Scan(l.In, layout, piece) })
}

// Join is the calculator's.
func (l *Local) Join(_ context.Context, files []calc.Scanned) (calc.Joined, error) {
	joined, err := calc.Guarded(l.In, func() (calc.Joined, error) { return l.steps().Join(l.In, files) })
	l.shared = &calc.Upload{Bytes: joined.Shared}
	return joined, err
}

// Rows is the calculator's. What it learns stays in this program anyway.
func (l *Local) Rows(_ context.Context, ask calc.RowsAsked) (calc.Part, error) {
	part, err := calc.Guarded(l.In, func() (calc.Part, error) { return l.steps().Rows(l.In, l.shared, ask) })
	part.Learned = nil
	return part, err
}

// Facts returns the number of a file's rows, and their first and last day.
func Facts(file calc.Scanned) (rows int, first, last string) {
	for _, g := range file.Groups {
		rows += g.Count
	}
	if len(file.Days) == 0 {
		return rows, "", ""
	}
	return rows, cells.FormatDate(float64(slices.Min(file.Days))), cells.FormatDate(float64(slices.Max(file.Days)))
}

// Skips says in a sentence how many rows were left out and why, or returns "".
func Skips(lead string, skips []calc.Skip) string {
	var reasons []string
	for _, s := range skips {
		reason := fmt.Sprint(s.Count, " ", s.Reason)
		if s.Line > 0 {
			reason += fmt.Sprintf(" (from line %d)", s.Line)
		}
		reasons = append(reasons, reason)
	}
	if reasons == nil {
		return ""
	}
	return lead + ": " + strings.Join(reasons, "; ") + "."
}
