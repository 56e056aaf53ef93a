// Package engines tests the built site in Firefox and WebKit, and behind nginx: `make test-browsers`.
package engines

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
)

// timeout allows for the panel's example, which takes WebKit over a minute on a busy machine.
const timeout = 4 * time.Minute

// command is one of WebDriver's: its name in Marionette, and its path over HTTP.
type command struct{ name, path string }

var (
	navigate = command{"WebDriver:Navigate", "/url"}
	execute  = command{"WebDriver:ExecuteScript", "/execute/sync"}
	toFrame  = command{"WebDriver:SwitchToFrame", "/frame"}
)

// caller sends a command, and returns its value.
type caller func(c command, body any) (json.RawMessage, error)

// browser is one window. Under automation WebKit has no console, so tests judge by what the page shows.
type browser struct {
	t    *testing.T
	call caller
}

func (b browser) do(c command, body any) json.RawMessage {
	b.t.Helper()
	value, err := b.call(c, body)
	if err != nil {
		b.t.Fatalf("%s %.200v: %v", c.name, body, err)
	}
	return value
}

func (b browser) open(url string) { b.t.Helper(); b.do(navigate, map[string]any{"url": url}) }

// eval returns the value of an expression, which has args as its arguments.
func (b browser) eval(expression string, result any, args ...any) {
	b.t.Helper()
	value := b.do(execute, map[string]any{"script": "return " + expression, "args": append([]any{}, args...), "sandbox": nil})
	if result == nil {
		return
	}
	if err := json.Unmarshal(value, result); err != nil {
		b.t.Fatalf("%s is %s: %v", expression, value, err)
	}
}

func (b browser) waitFor(expression string) {
	b.t.Helper()
	if !eventually(func() (holds bool) {
		b.eval("Boolean("+expression+")", &holds)
		return holds
	}) {
		var text string
		b.eval("location.href + ' ' + document.body.innerText.slice(0, 600)", &text)
		b.t.Fatalf("never true: %s\n%s", expression, text)
	}
}

func eventually(holds func() bool) bool {
	for start := time.Now(); time.Since(start) < timeout; time.Sleep(50 * time.Millisecond) {
		if holds() {
			return true
		}
	}
	return false
}

// start runs a program in a process group of its own, until stop is called or the test ends.
func start(t *testing.T, cmd *exec.Cmd) (stop func()) {
	t.Helper()
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		t.Fatalf("%v; `make test-browsers` installs it", err)
	}
	stop = func() {
		if cmd.ProcessState == nil {
			_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
			_ = cmd.Wait()
		}
	}
	t.Cleanup(stop)
	return stop
}

// desktop returns an environment with a screen of its own, software WebGL, and an empty home.
func desktop(t *testing.T) (env []string, home string) {
	t.Helper()
	home, err := os.MkdirTemp("", "engine") // a dying browser may still write to it, which would fail t.TempDir
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(home) })
	screen := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1400x1200x24", "-nolisten", "tcp")
	out, err := screen.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	start(t, screen)
	t.Cleanup(func() { // asked politely, it removes its lock and socket
		_ = screen.Process.Signal(syscall.SIGTERM)
		_ = screen.Wait()
	})
	display, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal("Xvfb did not start: ", err)
	}
	return append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(display), "HOME="+home, "XDG_RUNTIME_DIR="+home, "LIBGL_ALWAYS_SOFTWARE=1", "NO_AT_BRIDGE=1"), home
}

func listen(t *testing.T) (l net.Listener, port int) {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = l.Close() })
	return l, l.Addr().(*net.TCPAddr).Port
}

// freeAddress returns one on loopback, for a program that cannot choose its port.
func freeAddress(t *testing.T) string {
	t.Helper()
	l, port := listen(t)
	_ = l.Close()
	return fmt.Sprint("127.0.0.1:", port)
}

// deadProxy returns the port of a proxy that hangs up, so that a browser reaches nothing but loopback.
func deadProxy(t *testing.T) int {
	t.Helper()
	l, port := listen(t)
	go func() {
		for c, err := l.Accept(); err == nil; c, err = l.Accept() {
			_ = c.Close()
		}
	}()
	return port
}
