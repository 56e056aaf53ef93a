package catalog_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// apidiff does not look inside internal/calc, whose types catalog.Lookup hands to other programs.
func TestAProgramOutsideTheModuleStillWorks(t *testing.T) {
	module, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/outside")); err != nil {
		t.Fatal(err)
	}
	run := func(args ...string) {
		cmd := exec.CommandContext(t.Context(), "go", args...)
		cmd.Dir = folder
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("go %v: %v\n%s", args, err, output)
		}
	}
	run("mod", "init", "outside")
	run("work", "init", ".", module)
	run("build", "-o", "outside.exe", ".")
	got, err := exec.CommandContext(t.Context(), filepath.Join(folder, "outside.exe")).CombinedOutput()
	want, _ := os.ReadFile("testdata/outside/released.txt")
	if err != nil || string(got) != string(want) {
		t.Errorf("%v: it printed\n%s\nand the release printed\n%s", err, got, want)
	}
}
