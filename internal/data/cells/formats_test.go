package cells

import (
	"os"
	"strings"
	"testing"
)

func TestEveryFormatIsKnownByItsStartAndOfferedByThePage(t *testing.T) {
	chooser, err := os.ReadFile("../../../components/files.go") // the light program has it, and so it cannot import this package
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range Formats {
		if len(format.Opening) > OpeningLength || !IsPacked([]byte(format.Opening+"…")) {
			t.Errorf("%s is not known by its first %d bytes", format.Ending, OpeningLength)
		}
		if !strings.Contains(string(chooser), ","+format.Ending+",") {
			t.Errorf("components.TableTypes lacks %s", format.Ending)
		}
	}
}

func TestBareName(t *testing.T) {
	for name, want := range map[string]string{"BAC.csv.gz": "BAC", "Bank 1.XLSX.zip": "Bank 1", "BRK.B.txt": "BRK.B", "csv": "csv"} {
		if got := BareName(name); got != want {
			t.Errorf("%s gives %s, want %s", name, got, want)
		}
	}
}
