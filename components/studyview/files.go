package studyview

import (
	"maps"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
)

// FileKey returns the key under which a page holds one of an input's several files.
func FileKey(input, name string) string { return input + ":" + name }

// FilesOf returns the keys of an input's several files, in the order of their names.
func (p *Study) FilesOf(input string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(p.Files)), func(key string) bool { return !strings.HasPrefix(key, FileKey(input, "")) })
}

// FileNames returns the names of those that are loaded.
func (p *Study) FileNames(input string) (names []string) {
	for _, key := range p.FilesOf(input) {
		if name := p.Files[key].Name; name != "" {
			names = append(names, name)
		}
	}
	return names
}

// FileField takes several tables by choice, drop or paste.
func (p *Study) FileField(in calc.Input, attributes g.Node) g.Node {
	const most = 8
	var list g.Group
	keys := p.FilesOf(in.Key)
	for i, key := range keys {
		file := p.Files[key]
		list = append(list,
			g.If(file.Name != "" && i < most, h.P(h.Class("line"), h.Span(h.Class("name"), g.Text(file.Name)), widget.Button("Remove", action.RemoveFile.With(key), h.Aria("label", "Remove "+file.Name)))),
			components.SheetChooser(key, file), g.If(file.Working && i < most, widget.Progress("Reading the file", 0)), widget.Problem(file.Problem))
	}
	return h.Div(h.Class("drop"), components.DropZone(in.Key, "Choose files", g.Group{attributes, h.Multiple()}), list,
		g.If(len(keys) > most, h.P(h.Class("line"), g.Textf("and %d more", len(keys)-most), widget.Button("Remove all", action.RemoveFiles.With(in.Key)))),
		g.If(keys == nil && p.Form.Text(in.Key) != "", h.P(h.Class("line"), h.Span(h.Class("name"), g.Text(p.Form.Text(in.Key))), widget.Button("Remove", action.RemoveFiles.With(in.Key)))),
		g.If(in.Key == p.Steps.Main, h.P(h.Class("hint"), g.Textf("CSV, TSV or xlsx, also as .gz or .zip; %d MB in all. The files stay on your device. ", study.InBrowser.Bytes>>20),
			h.A(h.Href("#files"), g.Text("What they need")))))
}
