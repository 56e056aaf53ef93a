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

const (
	meshLines    = 9  // over a surface, each way
	curvePoints  = 21 // at which a curve is computed
	mostSeries   = 16
	thumbColours = 4 // the classes c0 to c3 of the style sheet
)

// point is a place in a thumbnail, before it is scaled into the picture.
type point struct{ x, y float64 }

func (p point) isFinite() bool {
	return !math.IsNaN(p.x) && !math.IsInf(p.x, 0) && !math.IsNaN(p.y) && !math.IsInf(p.y, 0)
}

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
				f.X, f.Y, f.Values = sample(in, *f.Sweep, meshLines)
			}
			for k, s := range p.Series {
				if s.Sweep != nil {
					p.Series[k].X, _, p.Series[k].Y = sample(in, *s.Sweep, curvePoints)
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
	pieces [][]point
}

// wireframe draws a mesh over a surface, seen from its lowest corner.
func wireframe(f *calc.Field) []path2D {
	var lo, hi float64
	for _, z := range f.Values {
		if !math.IsNaN(z) {
			lo = min(lo, z)
			hi = max(hi, z)
		}
	}
	// at projects the crossing of line i along x with line j along y.
	at := func(i, j int) point {
		column := i * (len(f.X) - 1) / (meshLines - 1)
		row := j * (len(f.Y) - 1) / (meshLines - 1)
		z := f.Values[row*len(f.X)+column]
		depth := float64(i+j) / (4 * meshLines)
		return point{x: float64(i - j), y: depth + (z-lo)/(hi-lo)}
	}
	mesh := path2D{class: "thin c0", pieces: make([][]point, 2*meshLines)}
	for i := range meshLines {
		for j := range meshLines {
			mesh.pieces[i] = append(mesh.pieces[i], at(i, j))
			mesh.pieces[meshLines+i] = append(mesh.pieces[meshLines+i], at(j, i))
		}
	}
	return []path2D{mesh}
}

// tracings draws the series of a flat chart. Those of one name share a colour.
func tracings(p calc.Plot) (paths []path2D) {
	var names []string
	stacks := map[float64]float64{}
	for k, s := range p.Series[:min(len(p.Series), mostSeries)] {
		if !slices.Contains(names, s.Name) && s.Style != calc.Floor && s.Style != calc.Band {
			names = append(names, s.Name)
		}
		colour := max(slices.Index(names, s.Name), 0) % thumbColours
		path := path2D{class: fmt.Sprint("c", colour)}
		switch s.Style {
		case calc.Floor:
			continue
		case calc.Band:
			floor := points(p, p.Series[k-1])
			slices.Reverse(floor)
			path.class = "band " + path.class
			path.pieces = [][]point{append(points(p, s), floor...)}
		case calc.Bars:
			path.class = "solid " + path.class
			path.pieces = bars(p, s, stacks)
		case calc.Dots:
			for _, dot := range points(p, s) {
				path.pieces = append(path.pieces, []point{dot, dot})
			}
			path.class = "dots " + path.class
		default:
			path.pieces = [][]point{points(p, s)}
		}
		paths = append(paths, path)
	}
	return paths
}

// points returns at most 45 of a series' points.
func points(p calc.Plot, s calc.Series) (all []point) {
	const most = 45
	stride := 1 + len(s.X)/most
	for i := 0; i < len(s.X); i += stride {
		x, y := s.X[i], s.Y[i]
		if p.X.Log {
			x = math.Log(x)
		}
		if p.Y.Log {
			y = math.Log(y)
		}
		if p.Y.Max == nil || s.Y[i] <= *p.Y.Max {
			all = append(all, point{x, y})
		}
	}
	return all
}

// bars returns a rectangle for each bar. Stacks holds the height that the earlier series have reached at each place.
func bars(p calc.Plot, s calc.Series, stacks map[float64]float64) (shapes [][]point) {
	isLying := p.Y.Categories != nil && p.X.Categories == nil
	halfWidth := 0.35 // as a share of the distance between bars
	if isLying {
		s.X, s.Y = s.Y, s.X
	} else if p.X.Categories == nil && len(s.X) > 1 {
		halfWidth *= s.X[1] - s.X[0]
	}
	for i, x := range s.X {
		left, right := x-halfWidth, x+halfWidth
		bottom := stacks[x]
		top := bottom + s.Y[i]
		shape := []point{{left, bottom}, {right, bottom}, {right, top}, {left, top}}
		if isLying {
			for k, corner := range shape {
				shape[k] = point{x: corner.y, y: corner.x}
			}
		}
		shapes = append(shapes, shape)
		if s.Stacked {
			stacks[x] = top
		}
	}
	return shapes
}

// fitted scales the paths into the picture, less the points that are not finite.
func fitted(paths []path2D) g.Node {
	const margin = 6
	lo := point{math.Inf(1), math.Inf(1)}
	hi := point{math.Inf(-1), math.Inf(-1)}
	for _, path := range paths {
		for i, piece := range path.pieces {
			path.pieces[i] = slices.DeleteFunc(piece, func(p point) bool { return !p.isFinite() })
			for _, p := range path.pieces[i] {
				lo = point{min(lo.x, p.x), min(lo.y, p.y)}
				hi = point{max(hi.x, p.x), max(hi.y, p.y)}
			}
		}
	}
	place := func(value, from, to, size float64) float64 {
		return margin + (size-2*margin)*(value-from)/max(to-from, calc.Tiny)
	}
	return g.Map(paths, func(path path2D) g.Node {
		var outline strings.Builder
		for _, piece := range path.pieces {
			command := "M" // SVG joins the points that follow a move by lines
			for _, p := range piece {
				x := place(p.x, lo.x, hi.x, thumbWidth)
				y := thumbHeight - place(p.y, lo.y, hi.y, thumbHeight)
				fmt.Fprintf(&outline, "%s%.3g %.3g", command, x, y)
				command = " "
			}
		}
		return g.El("path", g.Attr("class", path.class), g.Attr("d", outline.String()))
	})
}
