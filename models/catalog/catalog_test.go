package catalog

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestTheIndexHasEveryFolderOnceAndEachIsChecked(t *testing.T) {
	var listed []string
	for _, c := range All() {
		folder := strings.ReplaceAll(c.ID, "-", "")
		listed = append(listed, filepath.Join(folder, "calculator.go"))
		if test, err := os.ReadFile(filepath.Join(folder, "calculator_test.go")); !strings.Contains(string(test), "calctest.Check(") {
			t.Errorf("%s does not call calctest.Check: %v", folder, err)
		}
		if found, err := Lookup(c.ID); found != c || c.Group == "" {
			t.Errorf("%s: looked up %v, %v", c.ID, found, err)
		}
	}
	present, _ := filepath.Glob("*/calculator.go")
	if slices.Sort(listed); !slices.Equal(listed, present) {
		t.Errorf("the index has %v, but the folders are %v", listed, present)
	}
}
