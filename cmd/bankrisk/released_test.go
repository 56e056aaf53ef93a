package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// After a release, record it: go test ./cmd/bankrisk -run Released -released /path/to/its/bankrisk
var releasedProgram = flag.String("released", "", "a released `program`, whose answers replace testdata/released.json")

// answer is what a command line printed, as values by name. Prose is left out, as it may be reworded.
type answer struct {
	Line   string
	Values map[string]string
}

var (
	listedKey    = regexp.MustCompile(`(?m)^  ([a-z_0-9]+)…?(=\S*)?  `)
	listedFlag   = regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[a-z-]+)`)
	listedPreset = regexp.MustCompile(`(?m)bankrisk (eval .*)$`)
	prose        = []string{"notes", "note", "reason", "text", "error", "item", "table", "paper"}
)

// valuesOf takes apart what a command line printed.
func valuesOf(t *testing.T, line, printed string) map[string]string {
	t.Helper()
	values := map[string]string{}
	switch words := strings.Fields(line); {
	case words[0] == "help":
		for _, m := range listedFlag.FindAllStringSubmatch(printed, -1) {
			values[m[1]] = "a flag"
		}
	case words[0] == "list":
		keys, _, _ := strings.Cut(printed, "\nPresets")
		for _, m := range listedKey.FindAllStringSubmatch(keys, -1) {
			values[m[1]+m[2]] = "a key"
		}
		for _, m := range listedPreset.FindAllStringSubmatch(printed, -1) {
			values[m[1]] = "a preset"
		}
	case slices.Contains(words, "--json"):
		var tree any
		if err := json.Unmarshal([]byte(printed), &tree); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		flatten(values, "", tree)
	default:
		rows, err := csv.NewReader(strings.NewReader(printed)).ReadAll()
		if err != nil || len(rows) < 2 {
			t.Fatalf("%s: %v", line, err)
		}
		for r, row := range rows[1:] {
			for i, cell := range row {
				if !slices.Contains(prose, rows[0][i]) {
					values[fmt.Sprint(r, ".", rows[0][i])] = cell
				}
			}
		}
	}
	return values
}

func flatten(values map[string]string, name string, tree any) {
	switch tree := tree.(type) {
	case map[string]any:
		for key, branch := range tree {
			if !slices.Contains(prose, key) {
				flatten(values, strings.TrimPrefix(name+"."+key, "."), branch)
			}
		}
	case []any:
		for i, branch := range tree {
			flatten(values, fmt.Sprint(name, ".", i), branch)
		}
	default:
		values[name] = fmt.Sprint(tree)
	}
}

// record asks the released program about all its commands, calculators and presets.
func record(t *testing.T) {
	ask := func(line string) string {
		printed, err := exec.Command(*releasedProgram, strings.Fields(line)...).Output()
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		return string(printed)
	}
	lines := []string{
		"help serve", "help export", "help list", "help eval", "help sweep", "help batch", "help solve", "help replicate",
		"sweep merton --x vol=5%:60%:3 --y face=60:120:2 maturity=5", "sweep cohort-bank --x shock=-0.3:0.3:3 --output pd,spread --standard-errors",
		"solve merton --for vol --target pd=1% --json", "replicate irb mrel --json",
		"batch merton-fit " + misread + "rate-named-r.clean.csv", "batch irb " + misread + "irb-tape.clean.csv",
		"eval price-history --json method=mle file=" + misread + "bank-a.csv" + misreadBank,
	}
	for row := range strings.Lines(ask("list")) {
		list := "list " + strings.Fields(row)[0]
		lines = append(lines, list)
		for _, m := range listedPreset.FindAllStringSubmatch(ask(list), -1) {
			lines = append(lines, m[1]+" --json")
		}
	}
	var file bytes.Buffer
	for _, line := range lines {
		if err := json.NewEncoder(&file).Encode(answer{line, valuesOf(t, line, ask(line))}); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.WriteFile("testdata/released.json", file.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}

// The file holds the answers of commit 292ffc0. More may be printed now, but nothing less or else.
func TestReleasedCommandsKeepTheirKeysAndResults(t *testing.T) {
	if *releasedProgram != "" {
		record(t)
	}
	file, err := os.ReadFile("testdata/released.json")
	if err != nil {
		t.Fatal(err)
	}
	for row := range bytes.Lines(file) {
		var released answer
		if err := json.Unmarshal(row, &released); err != nil || len(released.Values) == 0 {
			t.Fatalf("%s: %v", row, err)
		}
		status, stdout, stderr := runWithStdin(t, "", strings.Fields(released.Line)...)
		if status != exitOK {
			t.Fatalf("%s: %s", released.Line, stderr)
		}
		now := valuesOf(t, released.Line, stdout)
		for name, want := range released.Values {
			x, errX := strconv.ParseFloat(now[name], 64)
			y, errY := strconv.ParseFloat(want, 64)
			// Processors that fuse a multiplication and an addition differ in the last digits.
			if got, ok := now[name]; !ok || got != want && (errX != nil || errY != nil || math.Abs(x-y) > 1e-8*math.Abs(y)) {
				t.Errorf("%s: %s is %q, but was %q", released.Line, name, got, want)
			}
		}
	}
}
