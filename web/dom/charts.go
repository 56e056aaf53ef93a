//go:build js

package dom

import (
	"maps"
	"slices"
	"syscall/js"

	"bankrisk/components/chart"
	"bankrisk/internal/state/wire"
	"bankrisk/wasmworker"
)

type charts struct {
	glue     js.Value
	drawings map[string]*chart.Drawing
	describe js.Func
}

func newCharts(glue js.Value) *charts {
	c := &charts{glue: glue}
	c.describe = js.FuncOf(func(_ js.Value, args []js.Value) any {
		drawing, pairs := c.drawings[args[0].String()], args[1]
		if drawing == nil {
			return ""
		}
		var hits []chart.Hit
		for i := 0; i+1 < pairs.Length(); i += 2 {
			hits = append(hits, chart.Hit{Series: pairs.Index(i).Int(), Row: pairs.Index(i + 1).Int()})
		}
		return drawing.Tooltip(hits)
	})
	return c
}

func drawingToJS(id string, d *chart.Drawing) any {
	data := wire.AppendFloats(make([]byte, 0, 8*len(d.Data)), d.Data...)
	return map[string]any{"id": id, "option": string(d.Option), "data": wasmworker.BytesToJS(data), "solid": d.Solid}
}

func (b browser) Draw(drawings map[string]*chart.Drawing) error {
	b.charts.drawings = drawings
	var all []any
	for _, id := range slices.Sorted(maps.Keys(drawings)) {
		all = append(all, drawingToJS(id, drawings[id]))
	}
	_, err := await(b.charts.glue.Call("draw", all, b.charts.describe))
	return err
}

func (b browser) Picture(drawing *chart.Drawing, format string) ([]byte, error) {
	picture, err := await(b.charts.glue.Call("picture", drawingToJS("", drawing), format))
	if err != nil {
		return nil, err
	}
	return wasmworker.BytesFromJS(picture), nil
}
