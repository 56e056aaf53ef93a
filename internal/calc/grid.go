package calc

// Grid is a sweep made ready to compute. Its cells are independent, and are
// numbered with X running fastest.
type Grid struct {
	In         Values
	XKey, YKey string
	X, Y       []float64 // Y is empty for a curve
	Request    Request
}

// Grid returns the grid over complete spans; y may be the zero Span. If x is too, the grid has one cell.
func (v Values) Grid(x, y Span, request Request) Grid {
	g := Grid{In: v, XKey: x.Key, YKey: y.Key, X: v.Points(x), Request: request}
	if y.Key != "" {
		g.Y = v.Points(y)
	}
	return g
}

// Len returns the number of cells.
func (g Grid) Len() int {
	if g.XKey == "" {
		return 1
	}
	return len(g.X) * max(len(g.Y), 1)
}

// Keys returns the one or two variables along the axes.
func (g Grid) Keys() []string {
	if g.YKey == "" {
		return []string{g.XKey}
	}
	return []string{g.XKey, g.YKey}
}

// Inputs returns those of one cell.
func (g Grid) Inputs(cell int) (Values, error) {
	if g.XKey == "" {
		return g.In, nil
	}
	editor := g.In.Edit(Entered)
	err := editor.SetNumber(g.XKey, g.X[cell%len(g.X)])
	if err == nil && len(g.Y) > 0 {
		err = editor.SetNumber(g.YKey, g.Y[cell/len(g.X)])
	}
	return editor.Values(), err
}

// EvaluateInto is Evaluate for a caller that keeps no result: see Values.EvaluateInto.
func (g Grid) EvaluateInto(cell int, out *Result) error {
	in, err := g.Inputs(cell)
	if err != nil {
		return err
	}
	return in.EvaluateInto(out, g.Request)
}

// Evaluate computes one cell.
func (g Grid) Evaluate(cell int) (*Result, error) {
	in, err := g.Inputs(cell)
	if err != nil {
		return nil, err
	}
	return in.Evaluate(g.Request)
}
