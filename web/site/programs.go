package site

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog"
	"bankrisk/web/site/wasmedit"
)

// The WebAssembly programs, as static/js names them.
const (
	lightProgram    = "light"
	fullProgram     = "full"
	workbookProgram = "workbook"
)

// programOf returns the program with which a calculator's page starts.
func programOf(c *calc.Calculator) string {
	if slices.ContainsFunc(c.Inputs, func(in calc.Input) bool { return in.Kind == calc.File && in.Use == calc.ForModel }) {
		return fullProgram
	}
	return lightProgram
}

// program is a built one, as static/js/fetchprogram.js needs it.
type program struct {
	Name   string `json:"name"`   // under assets/
	Size   int    `json:"size"`   // by which the page measures its download
	Packed int64  `json:"packed"` // the size of its .gz
}

var wasmEnv = []string{"GOOS=js", "GOARCH=wasm"}

// notInlined are packages with no inner loop of note, which inlining only makes larger.
var notInlined = strings.Fields(`bankrisk/components/... bankrisk/web/... bankrisk/wasmworker/... bankrisk/models/catalog/...
	bankrisk/internal/tools/homework bankrisk/internal/tools/livebook bankrisk/internal/tools/citation bankrisk/internal/tools/record
	bankrisk/internal/tools/study bankrisk/internal/tools/solve bankrisk/internal/tools/report bankrisk/internal/tools/replicate bankrisk/internal/tools/wording
	bankrisk/internal/state/form bankrisk/internal/state/link bankrisk/internal/state/scenario
	bankrisk/internal/data/vocabulary regexp/... encoding/json encoding/csv fmt time reflect maragu.dev/... net/... os`)

// compileAll builds the programs into the site, and returns them by their names.
func (b Builder) compileAll() (map[string]program, error) {
	light, err := b.lightTarget()
	if err != nil {
		return nil, err
	}
	programs := map[string]program{}
	for name, target := range map[string][]string{lightProgram: light, fullProgram: {"./cmd/program"}, workbookProgram: {"./cmd/workbook"}} {
		programs[name], err = b.compile(name, target)
		if err != nil {
			return nil, err
		}
	}
	return programs, nil
}

// lightTarget returns the arguments with which the go command builds the light program.
// They put a shorter index in place of the catalog's own, so that no list of light calculators has to be kept.
func (b Builder) lightTarget() ([]string, error) {
	index := filepath.Join(b.Cache, "light-index.go.txt")
	overlay := filepath.Join(b.Cache, "light-overlay.json")
	replacements, err := json.Marshal(map[string]any{"Replace": map[string]string{"models/catalog/catalog.go": index}})
	err = errors.Join(err, writeFile(index, lightIndex()), writeFile(overlay, replacements))
	// Inlining calc speeds up a batch, which only the full program has, and adds 27 kB.
	return []string{"-tags=light", "-overlay=" + overlay, "-gcflags=bankrisk/internal/calc=-l", "./cmd/program"}, err
}

// lightIndex returns the source of an index of the calculators that start with the light program.
func lightIndex() []byte {
	var imports, entries strings.Builder
	for _, c := range catalog.All() {
		if programOf(c) == lightProgram {
			fmt.Fprintf(&imports, "import %q\n", "bankrisk/models/catalog/"+packageOf(c))
			fmt.Fprintf(&entries, "\t%s.Calculator,\n", packageOf(c))
		}
	}
	return fmt.Appendf(nil, "package catalog\n\n%s\nvar index = group(\"\",\n%s)\n", &imports, &entries)
}

// packageOf returns the name of a calculator's folder under models/catalog.
func packageOf(c *calc.Calculator) string { return strings.ReplaceAll(c.ID, "-", "") }

func (b Builder) compile(name string, target []string) (program, error) {
	built := filepath.Join(b.Cache, name+".wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-o", built}
	for _, pattern := range notInlined {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	if _, err := run(wasmEnv, nil, "go", append(args, target...)...); err != nil {
		return program{}, err
	}
	linked, err := os.ReadFile(built)
	if err != nil {
		return program{}, err
	}
	content, err := wasmedit.MergeData(linked)
	if err != nil {
		return program{}, err
	}
	content, err = wasmedit.ShortenJumps(content)
	if err != nil {
		return program{}, err
	}
	file := name + "-" + fingerprint(content) + ".wasm"
	if err := errors.Join(b.write("assets/"+file, content), b.compressAs("assets/"+file+".gz", content, gzip.BestCompression)); err != nil {
		return program{}, err
	}
	packed, err := os.Stat(filepath.Join(b.Dist, "assets", file+".gz"))
	if err != nil {
		return program{}, err
	}
	return program{file, len(content), packed.Size()}, nil
}
