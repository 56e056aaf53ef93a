package solve

// alike reports whether two samples lie on one side of the target, or in gaps
// of one cause. Where the cause changes, values may lie between the two gaps.
func (s Search) alike(a, b Sample) bool {
	return s.side(a) == s.side(b) && a.Cause == b.Cause
}

// window is a stretch of values between two gaps that is narrower than the scan's cells.
type window struct{ from, to float64 }

// windowCells is the number of cells into which a window is divided.
const windowCells = 8

// findWindows returns the windows among samples whose gaps have known edges.
func (s Search) findWindows(samples []Sample) []window {
	var windows []window
	start := 0 // of the present run of values; 0 while no gap has come before it
	for i, p := range samples {
		if s.side(p) != unknown {
			continue
		}
		if start > 0 && i > start {
			w := window{samples[start].X, samples[i-1].X}
			if width := w.to - w.from; noise*max(w.to, -w.from) < width && width < s.cell(w.from) {
				windows = append(windows, w)
			}
		}
		start = i + 1
	}
	return windows
}
