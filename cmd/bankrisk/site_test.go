//go:build unix

package main

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"

	"bankrisk/internal/calc"
	"bankrisk/web"
)

func tinySite() (fs.FS, error) { return fstest.MapFS{"index.html": {Data: []byte("home")}}, nil }

func TestServePrintsItsURLAndStopsOnASignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		printed, stdout := io.Pipe()
		cmd, stopped := serveCommand(tinySite), make(chan error, 1)
		cmd.SetArgs([]string{"--addr", "127.0.0.1:0"})
		cmd.SetOut(stdout)
		go func() { stopped <- errors.Join(cmd.ExecuteContext(t.Context()), stdout.Close()) }()

		url, _ := bufio.NewReader(printed).ReadString('\n')
		response, err := http.Head(strings.TrimSpace(url))
		if err != nil || response.ContentLength != int64(len("home")) {
			t.Fatal(response, err)
		}
		if err := syscall.Kill(os.Getpid(), signal); err != nil {
			t.Fatal(err)
		}
		if err := <-stopped; err != nil {
			t.Errorf("%v: %v", signal, err)
		}
	}
	wantBadInput(t, "serve --addr 8080", "--addr=8080: must be host:port")
}

func TestExportRefusesToOverwriteTheUsersPage(t *testing.T) {
	dir := t.TempDir()
	cmd := exportCommand(tinySite)
	cmd.SetArgs([]string{dir})
	cmd.SetOut(io.Discard)
	cmd.SetErr(io.Discard)
	if err := errors.Join(cmd.Execute(), os.WriteFile(filepath.Join(dir, "index.html"), []byte("mine"), 0o644)); err != nil {
		t.Fatal(err)
	}
	if refusal, ok := errors.AsType[*calc.FieldError](cmd.Execute()); !ok || !strings.Contains(refusal.Problem, "index.html") {
		t.Errorf("got %v", refusal)
	}
}

func TestExportWritesTheEmbeddedSiteOrSaysHowToBuildIt(t *testing.T) {
	dir := t.TempDir()
	_, stderr, status := execute(t, "export "+dir, "")
	if _, err := web.Site(); err != nil {
		if status != exitFailure || !strings.Contains(stderr, "make install") {
			t.Errorf("status %d, %s", status, stderr)
		}
	} else if _, err := os.Stat(filepath.Join(dir, "merton", "index.html")); err != nil || status != exitOK {
		t.Errorf("status %d, %s, %v", status, stderr, err)
	}
}
