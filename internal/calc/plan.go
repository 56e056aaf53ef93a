package calc

import "cmp"

// Plan draws a figure at v. Its sweeps are complete but not yet computed.
func (v Values) Plan(f *Figure) (plots []Plot, err error) {
	err = v.guard(func() error {
		plots, err = f.Draw(v)
		if err != nil {
			return err
		}
		for i := range plots {
			if err := v.Describe(&plots[i]); err != nil {
				return err
			}
		}
		return nil
	})
	return plots, err
}

// Describe completes a plot's sweeps, names its axes and series from the
// declaration where they have no names, and marks the current inputs.
func (v Values) Describe(p *Plot) error {
	current := Mark{Label: "Now", Current: true}
	if p.Field != nil && p.Field.Sweep != nil {
		if err := v.describeField(p, &current); err != nil {
			return err
		}
	}
	for i := range p.Series {
		if p.Series[i].Sweep == nil {
			continue
		}
		if err := v.describeSeries(p, &p.Series[i], &current); err != nil {
			return err
		}
	}
	if p.Field == nil && p.X.Unit == Years {
		current.Label = "Yours" // on an axis of time, "Now" would mean today
	}
	isPlaced := current.X != nil && (p.Field == nil || current.Y != nil)
	if isPlaced {
		p.Marks = append(p.Marks, current)
	}
	return nil
}

// describeField is Describe for a field that a sweep gives. It places the mark current along both axes.
func (v Values) describeField(p *Plot, current *Mark) error {
	sweep := p.Field.Sweep
	output, err := v.Output(sweep.Output)
	if err != nil {
		return err
	}
	describeOutput(&p.Field.Z, output)
	p.Field.Source = Source{Output: sweep.Output, Set: sweep.Set}
	if output.Kind != Number {
		p.Field.Flat = true // a choice has no height
	}
	current.X, err = v.describeSpan(&p.X, &sweep.X)
	if err != nil {
		return err
	}
	current.Y, err = v.describeSpan(&p.Y, &sweep.Y)
	return err
}

// describeSeries is Describe for a series that a sweep gives. If that is a curve, it places the mark current along x.
func (v Values) describeSeries(p *Plot, series *Series, current *Mark) error {
	sweep := series.Sweep
	output, err := v.Output(sweep.Output)
	if err != nil {
		return err
	}
	series.Name = cmp.Or(series.Name, output.Label)
	if series.Source.Cases != nil { // the bars of CaseBars lie along x
		series.Source.Output = output.Key
		describeOutput(&p.X, output)
		return nil
	}
	series.Source = Source{Output: sweep.Output, Set: sweep.Set}
	describeOutput(&p.Y, output)
	current.X, err = v.describeSpan(&p.X, &sweep.X)
	return err
}

// describeSpan completes the span, describes its axis, and returns the variable's current value.
func (v Values) describeSpan(axis *Axis, span *Span) (now *float64, err error) {
	*span, err = v.Complete(*span)
	if err != nil {
		return nil, err
	}
	variable, err := v.Variable(span.Key)
	axis.Name = cmp.Or(axis.Name, variable.Label)
	axis.Unit = cmp.Or(axis.Unit, variable.Unit)
	axis.Key = span.Key
	if variable.Given {
		now = &variable.Value
	}
	return now, err
}

func describeOutput(axis *Axis, output Output) {
	axis.Name = cmp.Or(axis.Name, output.Label)
	axis.Unit = cmp.Or(axis.Unit, output.Unit)
	axis.Categories = output.Categories()
	if output.Legend != nil {
		axis.Categories = output.Legend
	}
}
