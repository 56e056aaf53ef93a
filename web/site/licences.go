package site

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// writeLicences gathers the licences of all code that the site carries.
func (b Builder) writeLicences() error {
	folders := map[string]string{}
	modules, err := run(wasmEnv, nil, "go", "list", "-deps", "-f",
		"{{with .Module}}{{.Path}} {{.Dir}}{{else}}Go {{.Root}}{{end}}", "./cmd/program", "./cmd/workbook")
	if err != nil {
		return err
	}
	for line := range strings.Lines(string(modules)) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		folders[name] = folder
	}
	for _, name := range []string{"echarts", "echarts-gl", "zrender", "claygl", "tslib", "fflate", "morphdom", "workbox-precaching", "temml", "@fontsource/stix-two-math"} {
		folders[name] = filepath.Join("node_modules", name)
	}
	var text bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		entries, err := os.ReadDir(folders[name])
		if err != nil {
			return err
		}
		for _, entry := range entries {
			upper := strings.ToUpper(entry.Name())
			isLicence := strings.HasPrefix(upper, "LICEN") || strings.HasPrefix(upper, "NOTICE")
			if entry.IsDir() || !isLicence {
				continue
			}
			licence, err := os.ReadFile(filepath.Join(folders[name], entry.Name()))
			if err != nil {
				return err
			}
			fmt.Fprintf(&text, "==== %s: %s ====\n\n%s\n\n", name, entry.Name(), bytes.TrimSpace(licence))
		}
	}
	return b.write("licences.txt", text.Bytes())
}
