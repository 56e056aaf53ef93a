package export

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"sync"
	"testing"
)

// build returns the words of a site that shares some names with other builds, and no content.
func build(n int) string {
	return fmt.Sprintf("assets/a-%[1]d.js=%[1]d index.html=%[1]d merton/index.html=%[1]d only/%[1]d/index.html=%[1]d sw.js=%[1]d", n)
}

// hookedSite calls a function while one of its files is being copied.
type hookedSite struct {
	fs.FS
	name   string
	hook   func() error
	opened int
}

func (s *hookedSite) Open(name string) (fs.File, error) {
	file, err := s.FS.Open(name)
	if err != nil || name != s.name {
		return file, err
	}
	s.opened++
	if s.opened == 1 { // for its hash
		return file, nil
	}
	return hookedFile{file, s.hook}, nil
}

type hookedFile struct {
	fs.File
	hook func() error
}

func (f hookedFile) Read(p []byte) (int, error) {
	if err := f.hook(); err != nil {
		return 0, err
	}
	return f.File.Read(p)
}

// wantOnly checks that a folder holds one build and its record, and no other file or folder.
func wantOnly(t *testing.T, dir string, n int) {
	t.Helper()
	wantFolder(t, dir, build(n))
	want := files(build(n) + " " + recordName)
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if name == lockName && runtime.GOOS == "windows" {
			return err
		}
		if _, err := want.Stat(name); err != nil {
			t.Errorf("%s remains", name)
		}
		return err
	}))
}

func TestFailedExportsAreCompletedByAnotherBuild(t *testing.T) {
	errFull := errors.New("the disk is full")
	failAt := func(dir string, n, position int) {
		site, err := survey(files(build(n)))
		must(t, err)
		failing := &hookedSite{FS: files(build(n)), name: writingOrder(site)[position], hook: func() error { return errFull }}
		if _, err := Write(dir, failing); !errors.Is(err, errFull) {
			t.Fatalf("build %d, file %d: got %v", n, position, err)
		}
	}
	// The second failure comes before, at or after the file of the first.
	for first := range 5 {
		for _, second := range []int{0, 2, 4} {
			dir := t.TempDir()
			_, err := Write(dir, files(build(1)))
			must(t, err)
			failAt(dir, 2, first)
			failAt(dir, 3, second)
			_, err = Write(dir, files(build(4)))
			must(t, err)
			wantOnly(t, dir, 4)
		}
	}
}

func TestAFileChangedAfterAFailedExportIsTheUsers(t *testing.T) {
	dir := t.TempDir()
	failing := &hookedSite{FS: files(build(1)), name: "sw.js", hook: func() error { return io.ErrUnexpectedEOF }}
	if _, err := Write(dir, failing); err == nil {
		t.Fatal("a failed export reports success")
	}
	must(t, os.WriteFile(dir+"/index.html", []byte("mine"), 0o644))
	if _, err := Write(dir, files(build(2))); !errors.Is(err, ErrInTheWay) {
		t.Errorf("got %v", err)
	}
}

func TestExportsAtOnceLeaveOneWholeSite(t *testing.T) {
	dir := t.TempDir()
	var (
		mu        sync.Mutex
		succeeded []int
		exports   sync.WaitGroup
	)
	for n := range 4 {
		exports.Go(func() {
			// The hook runs under the lock, so the last build to pass it is the one that stays.
			site := &hookedSite{FS: files(build(n)), name: "sw.js", hook: func() error {
				mu.Lock()
				defer mu.Unlock()
				succeeded = append(succeeded, n)
				return nil
			}}
			_, err := Write(dir, site)
			for errors.Is(err, ErrBusy) {
				site.opened = 0
				_, err = Write(dir, site)
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
	exports.Wait()
	order := slices.Compact(succeeded)
	if len(order) != 4 {
		t.Fatalf("the builds ended in the order %v", order)
	}
	wantOnly(t, dir, order[3])
}

// The test runs itself as a second process, which stops in the middle of a file.
func TestAKilledExportHoldsTheFolderOnlyWhileItLives(t *testing.T) {
	const variable = "BANKRISK_TEST_EXPORT_TO"
	if dir := os.Getenv(variable); dir != "" {
		_, err := Write(dir, &hookedSite{FS: files(build(1)), name: "only/1/index.html", hook: func() error {
			fmt.Println("half way")
			_, err := os.Stdin.Read(make([]byte, 1))
			return err
		}})
		t.Fatal("it was not killed:", err)
	}

	dir := t.TempDir()
	other := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	other.Env = append(os.Environ(), variable+"="+dir)
	_, err := other.StdinPipe()
	must(t, err)
	printed, err := other.StdoutPipe()
	must(t, err)
	must(t, other.Start())
	if line, err := bufio.NewReader(printed).ReadString('\n'); line != "half way\n" {
		t.Fatal(line, err)
	}

	if _, err := Write(dir, files(build(2))); !errors.Is(err, ErrBusy) {
		t.Errorf("beside a running export: got %v", err)
	}
	wantFolder(t, dir, "assets/a-1.js=1 index.html=1 merton/index.html=1")

	must(t, other.Process.Kill())
	_ = other.Wait() // it says that the process was killed
	_, err = Write(dir, files(build(2)))
	must(t, err)
	wantOnly(t, dir, 2)
}
