//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

// wantNames checks what the working directory holds, hidden files too.
func wantNames(t *testing.T, want ...string) {
	t.Helper()
	got, err := fs.Glob(os.DirFS("."), "*")
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, %v; want %q", got, err, want)
	}
}

func TestAFailedWriteChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("earlier", []byte("old"), 0o644))
	for _, path := range []string{"earlier", "new"} {
		half := io.MultiReader(strings.NewReader("half"), iotest.ErrReader(syscall.ENOSPC))
		if err := Write(path, half); !errors.Is(err, syscall.ENOSPC) {
			t.Errorf("%s: got %v", path, err)
		}
	}
	wantContent(t, "earlier", "old")
	wantNames(t, "earlier")
}

func TestAFileKeepsItsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, mode := range []fs.FileMode{0o600, 0o666} {
		must(t, os.WriteFile("file", []byte("old and longer"), 0o600))
		must(t, os.Chmod("file", mode))
		must(t, Write("file", strings.NewReader("new")))
		info, err := os.Stat("file")
		must(t, err)
		if info.Mode() != mode {
			t.Errorf("got %v, want %v", info.Mode(), mode)
		}
		wantContent(t, "file", "new")
		wantNames(t, "file")
	}
}

func TestAFileKeepsItsOwner(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("file", nil, 0o644))
	if os.Chown("file", 1234, 5678) != nil {
		t.Skip("only root can give a file away")
	}
	must(t, Write("file", strings.NewReader("new")))
	var stat syscall.Stat_t
	must(t, syscall.Stat("file", &stat))
	if stat.Uid != 1234 || stat.Gid != 5678 {
		t.Errorf("got %d:%d", stat.Uid, stat.Gid)
	}
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o755))
	must(t, os.Symlink("a/b", "short"))
	must(t, os.Symlink("short/../second", "first"))
	must(t, os.Symlink("b/file", "a/second"))
	for _, content := range []string{"while the file does not exist", "once it does"} {
		must(t, Write("first", strings.NewReader(content)))
		wantContent(t, "a/b/file", content)
		wantNames(t, "a", "first", "short")
	}
}

func TestAPipeIsWrittenDirectly(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600))
	must(t, Check("pipe")) // it has no reader yet
	reader, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	must(t, Write("pipe", strings.NewReader("new")))
	if got, err := io.ReadAll(reader); err != nil || string(got) != "new" {
		t.Errorf("got %q, %v", got, err)
	}
	must(t, reader.Close())
}

func TestAnOpenDescriptorIsWrittenDirectly(t *testing.T) {
	t.Chdir(t.TempDir())
	file, err := os.Create("file")
	must(t, err)
	must(t, Write(fmt.Sprint("/dev/fd/", file.Fd()), strings.NewReader("new")))
	if got, err := io.ReadAll(io.NewSectionReader(file, 0, 100)); err != nil || string(got) != "new" {
		t.Errorf("got %q, %v", got, err)
	}
	must(t, file.Close())
}

func TestCheckGivesTheReasonAndLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("file", []byte("old"), 0o644))
	must(t, os.WriteFile("read-only", nil, 0o444))
	must(t, os.Mkdir("closed", 0o555))
	must(t, os.Symlink("loop", "loop"))
	must(t, os.Symlink("missing/file", "astray"))
	reasons := map[string]string{
		".":                      "it is a folder",
		"missing/":               "its folder does not exist",
		"missing/file":           "its folder does not exist",
		"astray":                 "its folder does not exist",
		"file/file":              "not a directory",
		"loop":                   "symbolic links",
		strings.Repeat("x", 300): "too long",
	}
	if os.Getuid() != 0 { // root may write anywhere
		reasons["read-only"] = "permission denied"
		reasons["closed/file"] = "no file can be created in its folder"
	}
	for path, reason := range reasons {
		if err := Check(path); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: got %v, want %q", path, err, reason)
		}
	}
	must(t, Check("file"))
	must(t, Check("new"))
	wantContent(t, "file", "old")
	wantNames(t, "astray", "closed", "file", "loop", "read-only")
}
