package bench

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"bankrisk/web/browsertest"
)

// memory is the most that the largest worker, and the whole tab, have held.
type memory struct{ worker, tab float64 }

// resident returns the most bytes that a running process has held, as Linux tells it, or 0.
func resident(pid int) float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	var kB float64
	_, _ = fmt.Sscan(line, &kB)
	return 1024 * kB
}

// tabMemory returns that of the tab's process, which holds its workers too.
func tabMemory(b *testing.B, tab *browsertest.Tab) float64 {
	for _, e := range trace(b, tab, func() { tab.Eval(`performance.mark("here")`, nil) }) {
		if e.Name == "here" {
			return resident(e.PID)
		}
	}
	b.Fatal("the trace does not tell the tab's process")
	return 0
}

var command = sync.OnceValues(func() (string, error) {
	built := filepath.Join("..", "..", ".cache", "bench-command")
	return built, exec.Command("go", "build", "-o", built, "../../cmd/bankrisk").Run()
})

// runCommand returns the time and memory that bankrisk takes on two cores. Its output is dropped.
func runCommand(b *testing.B, args ...string) (took time.Duration, peak float64) {
	built, err := command()
	if err != nil {
		b.Fatal(err)
	}
	var complaints bytes.Buffer
	run := exec.Command(built, args...)
	run.Env, run.Stderr = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", workers)), &complaints
	start, ended := time.Now(), make(chan error)
	if err := run.Start(); err != nil {
		b.Fatal(err)
	}
	go func() { ended <- run.Wait() }()
	for {
		select {
		case err := <-ended:
			if err != nil {
				b.Fatal(err, complaints.String())
			}
			return time.Since(start), peak
		case <-time.After(10 * time.Millisecond):
			peak = max(peak, resident(run.Process.Pid))
		}
	}
}
