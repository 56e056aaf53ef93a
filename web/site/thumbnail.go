package site

import (
	"fmt"
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"bankrisk/internal/calc"
)

const thumbWidth, thumbHeight = 120, 80

// thumbnail returns a small picture of a calculator's first chart, without any text. The style sheet colours it.
func thumbnail(c *calc.Calculator) (g.Node, error) {
	plot, err := kindOf(c).thumbnail()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.ID, err)
	}
	var paths []path2D
	if plot.Field != nil {
		paths = wireframe(plot.Field)
	} else {
		paths = tracings(plot)
	}
	return g.El("svg", g.Attr("viewBox", fmt.Sprint("0 0 ", thumbWidth, " ", thumbHeight)), g.Attr("aria-hidden", "true"), fitted(paths)), nil
}

// firstChart returns the first plot that is no table and no map of zones, with its sweeps computed coarsely.
func firstChart(c *calc.Calculator) (calc.Plot, error) {
	in := c.Defaults()
	for i := range c.Figures {
		plots, err := in.Plan(&c.Figures[i])
		if err != nil {
			return calc.Plot{}, err
		}
		for _, p := range plots {
			if p.Table != nil || p.Field != nil && p.Field.Z.Categories != nil {
				continue
			}
			if f := p.Field; f != nil && f.Sweep != nil {
				f.X, f.Y, f.Values = sample(in, *f.Sweep, 9)
			}
			for k, s := range p.Series {
				if s.Sweep != nil {
					p.Series[k].X, _, p.Series[k].Y = sample(in, *s.Sweep, 21)
				}
			}
			return p, nil
		}
	}
	return calc.Plot{}, fmt.Errorf("%w: no figure has a chart", calc.ErrInternal)
}

func sample(in calc.Values, s calc.Sweep, points int) (x, y, values []float64) {
	in, _ = in.WithQuery(s.Set) // Plan has checked it
	s.X.N, s.Y.N = points, points
	grid := in.Grid(s.X, s.Y, calc.Request{Outputs: []string{s.Output}, Draft: true})
	for cell := range grid.Len() {
		value := math.NaN()
		if result, err := grid.Evaluate(cell); err == nil && result.Values[s.Output].Missing == "" {
			value = result.Values[s.Output].Number
		}
		values = append(values, value)
	}
	return grid.X, grid.Y, values
}

// path2D is a set of lines, or of closed shapes, in one colour.
type path2D struct {
	class  string
	pieces [][][2]float64
}

// wireframe draws nine lines each way over a surface, seen from its lowest corner.
func wireframe(f *calc.Field) []path2D {
	const lines = 9
	var lo, hi float64
	for _, z := range f.Values {
		if !math.IsNaN(z) {
			lo, hi = min(lo, z), max(hi, z)
		}
	}
	at := func(i, j int) [2]float64 {
		z := f.Values[j*(len(f.Y)-1)/(lines-1)*len(f.X)+i*(len(f.X)-1)/(lines-1)]
		return [2]float64{float64(i - j), float64(i+j)/(4*lines) + (z-lo)/(hi-lo)}
	}
	mesh := path2D{class: "thin c0", pieces: make([][][2]float64, 2*lines)}
	for i := range lines {
		for j := range lines {
			mesh.pieces[i], mesh.pieces[lines+i] = append(mesh.pieces[i], at(i, j)), append(mesh.pieces[lines+i], at(j, i))
		}
	}
	return []path2D{mesh}
}

func tracings(p calc.Plot) (paths []path2D) {
	var names []string
	stacks := map[float64]float64{}
	for k, s := range p.Series[:min(len(p.Series), 16)] {
		if !slices.Contains(names, s.Name) && s.Style != calc.Floor && s.Style != calc.Band {
			names = append(names, s.Name)
		}
		path := path2D{class: fmt.Sprint("c", max(slices.Index(names, s.Name), 0)%4)}
		switch s.Style {
		case calc.Floor:
			continue
		case calc.Band:
			floor := points(p, p.Series[k-1])
			slices.Reverse(floor)
			path.class, path.pieces = "band "+path.class, [][][2]float64{append(points(p, s), floor...)}
		case calc.Bars:
			path.class, path.pieces = "solid "+path.class, bars(p, s, stacks)
		case calc.Dots:
			for _, point := range points(p, s) {
				path.pieces = append(path.pieces, [][2]float64{point, point})
			}
			path.class = "dots " + path.class
		default:
			path.pieces = [][][2]float64{points(p, s)}
		}
		paths = append(paths, path)
	}
	return paths
}

// points returns at most about 40 of a series' points.
func points(p calc.Plot, s calc.Series) (all [][2]float64) {
	for i := 0; i < len(s.X); i += 1 + len(s.X)/45 {
		x, y := s.X[i], s.Y[i]
		if p.X.Log {
			x = math.Log(x)
		}
		if p.Y.Log {
			y = math.Log(y)
		}
		if p.Y.Max == nil || s.Y[i] <= *p.Y.Max {
			all = append(all, [2]float64{x, y})
		}
	}
	return all
}

func bars(p calc.Plot, s calc.Series, stacks map[float64]float64) (shapes [][][2]float64) {
	lying, half := p.Y.Categories != nil && p.X.Categories == nil, 0.35
	if lying {
		s.X, s.Y = s.Y, s.X
	} else if p.X.Categories == nil && len(s.X) > 1 {
		half *= s.X[1] - s.X[0]
	}
	for i, x := range s.X {
		from := stacks[x]
		shape := [][2]float64{{x - half, from}, {x + half, from}, {x + half, from + s.Y[i]}, {x - half, from + s.Y[i]}}
		for k := 0; lying && k < len(shape); k++ {
			slices.Reverse(shape[k][:])
		}
		if shapes = append(shapes, shape); s.Stacked {
			stacks[x] += s.Y[i]
		}
	}
	return shapes
}

// fitted scales the paths into the picture, less the points that are not finite.
func fitted(paths []path2D) g.Node {
	const margin = 6
	lo, hi := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
	for _, path := range paths {
		for i, piece := range path.pieces {
			path.pieces[i] = slices.DeleteFunc(piece, func(p [2]float64) bool { return math.IsNaN(p[0]*0 + p[1]*0) })
			for _, p := range path.pieces[i] {
				lo, hi = [2]float64{min(lo[0], p[0]), min(lo[1], p[1])}, [2]float64{max(hi[0], p[0]), max(hi[1], p[1])}
			}
		}
	}
	place := func(p [2]float64, axis int, size float64) float64 {
		return margin + (size-2*margin)*(p[axis]-lo[axis])/max(hi[axis]-lo[axis], calc.Tiny)
	}
	return g.Map(paths, func(path path2D) g.Node {
		var d strings.Builder
		for _, piece := range path.pieces {
			for i, p := range piece {
				fmt.Fprintf(&d, "%c%.3g %.3g", "M "[min(i, 1)], place(p, 0, thumbWidth), thumbHeight-place(p, 1, thumbHeight))
			}
		}
		return g.El("path", g.Attr("class", path.class), g.Attr("d", d.String()))
	})
}
