package export

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// files returns a file system from words of the form name=content.
func files(words string) fstest.MapFS {
	site := fstest.MapFS{}
	for word := range strings.FieldsSeq(words) {
		name, content, _ := strings.Cut(word, "=")
		site[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return site
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantFolder(t *testing.T, dir, words string) {
	t.Helper()
	got, err := survey(os.DirFS(dir))
	must(t, err)
	want, err := survey(files(words))
	must(t, err)
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %s", got, words)
	}
}

func TestAnUpdateTouchesOnlyItsOwnFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "site")
	n, err := Write(dir, files("index.html=1 assets/a-1.js=1 old/index.html=1 edited.html=1 .placeholder="))
	if n != 4 || err != nil {
		t.Fatal(n, err)
	}
	must(t, os.CopyFS(dir, files("notes.txt=mine assets/logo.png=mine")))
	must(t, os.WriteFile(filepath.Join(dir, "edited.html"), []byte("mine"), 0o644))

	_, err = Write(dir, files("index.html=2 assets/a-2.js=2"))
	must(t, err)
	wantFolder(t, dir, "index.html=2 assets/a-2.js=2 notes.txt=mine assets/logo.png=mine edited.html=mine")
	if _, err := os.Stat(filepath.Join(dir, "old")); err == nil {
		t.Error("an emptied folder remains")
	}
}

func TestAFileInTheWayStopsEverything(t *testing.T) {
	for _, own := range []string{"index.html=mine", "merton=mine", "index.html/x=mine"} {
		dir := t.TempDir()
		must(t, os.CopyFS(dir, files(own)))
		if _, err := Write(dir, files("assets/a-1.js=1 index.html=1 merton/index.html=1")); !errors.Is(err, ErrInTheWay) {
			t.Errorf("%s: got %v", own, err)
		}
		wantFolder(t, dir, own)
	}
}
