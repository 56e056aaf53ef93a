package cells

import (
	"os"
	"strings"
	"testing"
)

func TestEveryFormatIsOfferedByThePage(t *testing.T) {
	chooser, err := os.ReadFile("../../../components/files.go") // the light program has it, and so it cannot import this package
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range Formats {
		if !strings.Contains(string(chooser), ","+format.Ending+",") {
			t.Errorf("components.TableTypes lacks %s", format.Ending)
		}
	}
}

func TestBareName(t *testing.T) {
	for name, want := range map[string]string{"BAC.csv.gz": "BAC", "Bank 1.XLSX.zip": "Bank 1", "BRK.B.txt": "BRK.B", "csv": "csv", "C.jsonl.gz": "C", "C.ndjson": "C", "a.dta": "a"} {
		if got := BareName(name); got != want {
			t.Errorf("%s gives %s, want %s", name, got, want)
		}
	}
}

func TestFormatsAreKnownByTheirStart(t *testing.T) {
	packed := []string{"\x1f\x8b", "PK\x03\x04", "<stata_dta>", "r\x02\x01\x00", "s\x01\x01\x00", `{"a"`, "\ufeff \r\n[\n  {", "[]", "[[1", "[   "}
	for _, start := range packed {
		if !IsPacked([]byte(start)) {
			t.Errorf("%q is not known", start)
		}
	}
	for _, start := range []string{"", " ", "[Date],[Close]", "[2019],[2020]", "{Date}", "rate", "r\x00a\x00", SheetPrefix} {
		if IsPacked([]byte(start)) {
			t.Errorf("%q is not taken for text", start)
		}
	}
}

func TestMayBeTable(t *testing.T) {
	for _, path := range []string{"a.CSV", "./a/b.txt", "../a.xlsx", "a.xls", "a.dta", "a.ndjson", "a.csv.gz", "a.zip", "readme/a.csv"} {
		if !MayBeTable(path) {
			t.Errorf("%s is left out", path)
		}
	}
	for _, path := range []string{"", "a.csv/", "__MACOSX/a.csv", "a/._b.csv", ".git/a.json", `a\~$b.xlsx`, "README.txt", "FS[DES][xlsx].txt", "a.pdf", "a.tar.gz", "LICENSE"} {
		if MayBeTable(path) {
			t.Errorf("%s is taken", path)
		}
	}
}
