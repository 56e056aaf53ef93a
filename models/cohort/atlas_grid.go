package cohort

import (
	"bytes"
	"encoding/binary"
	"math"
)

// The distances between an Atlas's nodes. At a raised volatility the bank is smoother, and every second cover and rate will do.
const (
	coverStep = 0.35 // in the log of equity over liabilities
	rateStep  = 0.025
	volStep   = 0.4 // in the log of the borrowers' volatility
)

// lineKey is the place of a line in the grid, in steps.
type lineKey struct{ cover, rate, vol int8 }

// gridLine holds the nodes of the grid that differ only in their shock. The atlas's lock guards it.
type gridLine struct {
	key    lineKey
	points [2*lastNode + 1]point // from the lowest shock
	known  [2*lastNode + 1]bool
}

// line returns a line of the grid. The caller holds the lock.
func (a *Atlas) line(key lineKey) *gridLine {
	line := a.lines[key]
	if line == nil {
		if a.lines == nil {
			a.lines = map[lineKey]*gridLine{}
		}
		line = &gridLine{key: key}
		a.lines[key] = line
	}
	return line
}

// A record of a node is the four numbers of its place, a byte each, and then the two numbers of its point.
const (
	logVolOffset = 4
	pdOffset     = logVolOffset + 8
	recordSize   = pdOffset + 8
)

// valueNode values a node and records it. The caller holds the lock, which is released during the valuation.
func (a *Atlas) valueNode(line *gridLine, shock int) {
	key := line.key
	p := func() point {
		a.mu.Unlock()
		defer a.mu.Lock()
		b := a.Terms
		b.Rate = rateStep * float64(key.rate)
		b.Vol *= math.Exp(volStep * float64(key.vol))
		m := Market{Equity: math.Exp(coverStep * float64(key.cover)), EquityVol: 1, Liabilities: 1}
		_, p := b.sized(m, a.Seed, fullEffort, shockAt(float64(shock)))
		return p
	}()
	line.set(shock, p)
	a.log = append(a.log, byte(key.cover), byte(key.rate), byte(key.vol), byte(shock))
	a.log = binary.LittleEndian.AppendUint64(a.log, math.Float64bits(p.logVol))
	a.log = binary.LittleEndian.AppendUint64(a.log, math.Float64bits(p.pd))
}

func (l *gridLine) set(shock int, p point) {
	l.points[shock+lastNode] = p
	l.known[shock+lastNode] = true
}

// Learned returns the nodes that were computed since the last call, for another atlas of the same terms to Learn.
func (a *Atlas) Learned() (records []byte) {
	a.mu.Lock()
	defer a.mu.Unlock()
	records, a.log = a.log, nil
	return records
}

// Learn takes what other atlases have Learned, end to end.
func (a *Atlas) Learn(records []byte) {
	a.mu.Lock()
	defer a.mu.Unlock()

	// A study sends all its records with each bank, so most have been read before.
	if bytes.HasPrefix(a.read, records) {
		return
	}
	if !bytes.HasPrefix(records, a.read) {
		a.read = nil
	}
	for rest := records[len(a.read):]; len(rest) >= recordSize; rest = rest[recordSize:] {
		key := lineKey{cover: int8(rest[0]), rate: int8(rest[1]), vol: int8(rest[2])}
		shock := int(int8(rest[3]))
		a.line(key).set(shock, point{
			logVol: math.Float64frombits(binary.LittleEndian.Uint64(rest[logVolOffset:])),
			pd:     math.Float64frombits(binary.LittleEndian.Uint64(rest[pdOffset:])),
		})
		a.read = append(a.read, rest[:recordSize]...)
	}
}

// gridHump returns a market's hump at one of the grid's volatilities. It is cubic in the log of the cover, and linear in the rate.
func (a *Atlas) gridHump(m Market, rate float64, vol int) hump {
	stride := 1
	if vol > 0 {
		stride = 2
	}
	firstCover, coverWeights := cubicWeights(math.Log(m.Equity/m.Liabilities) / coverStep / float64(stride))
	ratePlace := rate / rateStep / float64(stride)
	firstRate := math.Floor(ratePlace)
	rateWeights := [2]float64{1 - (ratePlace - firstRate), ratePlace - firstRate}

	var lines [len(coverWeights) * len(rateWeights)]*gridLine // nil where the weight is zero
	var weights [len(lines)]float64
	a.mu.Lock()
	defer a.mu.Unlock()
	for i, coverWeight := range coverWeights {
		for j, rateWeight := range rateWeights {
			k := i*len(rateWeights) + j
			weights[k] = coverWeight * rateWeight
			if weights[k] != 0 {
				lines[k] = a.line(lineKey{cover: int8(stride * (firstCover + i)), rate: int8(stride * (int(firstRate) + j)), vol: int8(vol)})
			}
		}
	}
	return remembering(func(shock int) (sum point) {
		a.mu.Lock()
		defer a.mu.Unlock()
		for k, line := range &lines {
			if line == nil {
				continue
			}
			if !line.known[shock+lastNode] {
				a.valueNode(line, shock)
			}
			sum = sum.plus(weights[k], line.points[shock+lastNode])
		}
		return sum
	})
}

// cubicWeights returns the first of the four whole numbers around x, and their weights in Lagrange's formula.
func cubicWeights(x float64) (first int, weights [4]float64) {
	first = int(math.Floor(x)) - 1
	t := x - float64(first)
	return first, [4]float64{
		-(t - 1) * (t - 2) * (t - 3) / 6,
		t * (t - 2) * (t - 3) / 2,
		-t * (t - 1) * (t - 3) / 2,
		t * (t - 1) * (t - 2) / 6,
	}
}
