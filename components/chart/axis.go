package chart

import (
	"github.com/go-echarts/go-echarts/v2/opts"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// narrowLogSpan is the ratio of its ends below which a logarithmic axis has too few powers of ten for its ticks.
const narrowLogSpan = 30

// fixEnds sets the ends of an axis, and writes them only if they are round numbers.
func fixEnds(axis object, lo, hi float64) {
	lo, hi = number.Round(lo, 10), number.Round(hi, 10)
	axis["min"], axis["max"] = lo, hi
	if axis["ticks"] != nil {
		return
	}
	label := axis["axisLabel"].(object)
	for key, end := range map[string]float64{"showMinLabel": lo, "showMaxLabel": hi} {
		if end != number.Round(end, 3) {
			label[key] = false
		}
	}
}

// axis returns the option for an axis of a flat chart.
func (d *Drawing) axis(s scale) object {
	label := object{"color": d.theme.Soft, "fontSize": fontSize, "hideOverlap": true}
	axis := object{
		"type": "value", "name": s.title(), "nameLocation": "middle", "nameGap": 30, "nameTextStyle": d.text(d.theme.Ink),
		"axisLabel": label,
		"axisLine":  object{"show": true, "onZero": false, "lineStyle": opts.LineStyle{Color: d.theme.Muted}},
		"axisTick":  object{"show": true},
		"splitLine": object{"lineStyle": opts.LineStyle{Color: d.theme.Rule}},
	}
	switch {
	case s.Categories != nil:
		axis["type"] = "category"
		axis["data"] = s.Categories
		axis["axisTick"] = object{"show": false}
		axis["splitLine"] = object{"show": false}
		label["color"] = d.theme.Ink
		label["lineHeight"] = fontSize + 1 // without it, the lines of a wrapped name may overlap
		if len(s.Categories) <= mostNamesShown {
			label["interval"], label["hideOverlap"] = 0, false
		}
	case s.Unit == calc.Date:
		lo, hi := s.data.lo, s.data.hi
		if lo == hi {
			lo, hi = lo-1, hi+1
		}
		axis["min"], axis["max"], axis["ticks"] = lo, hi, dateTicks(lo, hi)
	case s.Log:
		makeLogarithmic(axis, &s)
	default:
		axis["min"], axis["max"], axis["interval"] = s.lo, s.hi, s.step
	}
	return axis
}

// makeLogarithmic gives an axis the type, the ends and the ticks of a logarithmic scale.
func makeLogarithmic(axis object, s *scale) {
	lo, hi := s.data.lo, s.data.hi
	axis["type"] = "log"
	if s.Min != nil {
		axis["min"] = lo
	}
	if s.Max != nil {
		axis["max"] = hi
	}
	hasFixedEnds := s.Min != nil && s.Max != nil
	if hasFixedEnds {
		fixEnds(axis, lo, hi)
	}
	isNarrow := lo < hi && hi < narrowLogSpan*lo
	if !isNarrow {
		return
	}
	if !hasFixedEnds {
		const margin = 1.05
		lo /= margin
		hi *= margin
	}
	axis["min"], axis["max"] = lo, hi
	axis["ticks"] = logTicks(lo, hi)
}
