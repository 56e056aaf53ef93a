package app

import "time"

// lagTime is how long the results or the figure may be behind their inputs before they fade.
const lagTime = 300 * time.Millisecond

// lag times the wait for an answer.
type lag struct{ timer *time.Timer }

// expect sets *lagging unless the lag is stopped soon. A wait that has begun goes on.
func (a *App) expect(l *lag, lagging *bool) {
	if l.timer != nil {
		return
	}
	var timer *time.Timer
	timer = time.AfterFunc(lagTime, func() {
		a.Update(func() {
			if l.timer == timer { // it was not stopped meanwhile
				*lagging = true
			}
		})
	})
	l.timer = timer
}

func (l *lag) stop() {
	if l.timer != nil {
		l.timer.Stop()
	}
	l.timer = nil
}
