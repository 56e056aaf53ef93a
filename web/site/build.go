// Package site builds the static site: the WebAssembly programs, the bundled
// scripts, every page pre-rendered, and the files that make it work offline.
package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Builder builds the site. It runs in the root of the repository, after `npm ci`.
type Builder struct {
	Dist  string // the folder to fill
	Cache string // for compressed files, which are slow to make

	Effort Effort
}

// Effort says which files get the best compression, which takes minutes. The others are compressed lightly, unless the cache has them.
type Effort int

// The efforts.
const (
	AllFiles      Effort = iota
	BudgetedFiles        // all but the full and the workbook program, which no download budget holds
	NoFiles
)

// assets are the bundler's results.
type assets struct {
	Script, Style string   // names under assets/
	Imports       []string // of Script
	Head          string   // the script to inline

	Programs map[string]program `json:"-"` // by their names
}

// Build replaces the content of Dist.
func (b Builder) Build() error {
	if err := b.clear(); err != nil {
		return err
	}
	wasm, err := b.compileAll()
	if err != nil {
		return err
	}
	goroot, err := run(nil, nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	texts, err := readManual()
	if err != nil {
		return err
	}
	mathML, err := texts.typeset()
	if err != nil {
		return err
	}
	settings := map[string]any{"dist": b.Dist, "wasm": wasm, "mathML": mathML + stepsMathML(), "goRuntime": filepath.Join(strings.TrimSpace(string(goroot)), "lib", "wasm", "wasm_exec.js")}
	bundled := assets{Programs: wasm}
	if err := node(settings, &bundled, "scripts/bundle.js", "pages"); err != nil {
		return err
	}
	if err := errors.Join(b.writePages(bundled, texts), b.writeManifest(), b.writeLicences()); err != nil {
		return err
	}
	settings["precache"], err = b.precache(wasm)
	if err != nil {
		return err
	}
	if err := node(settings, &struct{}{}, "scripts/bundle.js", "sw"); err != nil {
		return err
	}
	if err := b.writeFileList(); err != nil {
		return err
	}
	return b.compress()
}

// clear empties Dist, but for the placeholder that lets the program build without a site.
func (b Builder) clear() error {
	entries, err := os.ReadDir(b.Dist)
	for _, entry := range entries {
		if err == nil && entry.Name() != ".placeholder" {
			err = os.RemoveAll(filepath.Join(b.Dist, entry.Name()))
		}
	}
	return err
}

func fingerprint(content []byte) string { return fmt.Sprintf("%.6x", sha256.Sum256(content)) }

func (b Builder) write(name string, content []byte) error {
	return writeFile(filepath.Join(b.Dist, filepath.FromSlash(name)), content)
}

func writeFile(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o644)
}

func run(env []string, stdin []byte, name string, args ...string) ([]byte, error) {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stdin = bytes.NewReader(stdin)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return out, nil
}

// node runs a script that reads JSON and prints JSON.
func node(input, output any, args ...string) error {
	text, err := json.Marshal(input)
	if err == nil {
		text, err = run(nil, text, "node", args...)
	}
	if err != nil {
		return err
	}
	return json.Unmarshal(text, output)
}
