package studyview

import (
	"fmt"
	"path"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
)

// Loaded is the state of the user's files.
type Loaded struct {
	Files   []File   // that the inputs name; those that count more are later
	Missing []string // names of files or tables that a link or a recipe needs, and that are not loaded
	Recipe  string   // the name of the recipe that needs them, if it is one

	Working      bool          // a drop is being opened
	Replacements []Replacement // of a drop that waits for the user's answer
	Problem      string        // of the last drop or recipe
}

// File is one that is loaded.
type File struct {
	Path  string
	Input string // the key under which the command line takes it
}

// Replacement is a new file that seems to be another version of one that is loaded.
type Replacement struct{ Old, New string }

// mostListed is the number of files that the form lists. The others are among the tables.
const mostListed = 6

// FileField takes files and folders by choice, drop or paste.
func (p *Study) FileField(_ calc.Input, attributes g.Node) g.Node {
	adds, together := action.AddFiles.Source(), h.Data("together", "")
	return h.Div(h.Class("drop"),
		h.Div(h.Class("controls"),
			widget.FilePicker("Choose files", adds, components.TableTypes, g.Group{attributes, h.Multiple(), together, h.Aria("label", "Choose files")}),
			widget.FilePicker("Choose a folder", adds, "", g.Group{h.ID("choose-folder"), g.Attr("webkitdirectory"), together}),
			components.PasteField()),
		h.Div(h.ID("drop-status"), g.If(p.Loaded.Working, widget.Progress("Opening the files", 0)), widget.Problem(p.Loaded.Problem), p.replacementOffer()),
		h.Div(h.ID("file-list"), p.fileList(), p.missingFiles()),
		h.P(h.Class("hint"), g.Textf("%s; %d MB in all. The files stay on your device. ", components.TableFormats, study.InBrowser.Bytes>>20),
			h.A(h.Href("#files"), g.Text("What the files must hold"))),
		g.If(!p.Bare(), h.Div(h.Class("controls"),
			widget.FilePicker("Load a recipe", action.LoadRecipe.Source(), ".json,application/json", nil),
			g.If(p.Loaded.Files != nil, widget.Button("Save the recipe", action.SaveRecipe)))))
}

func (p *Study) fileList() g.Node {
	files := p.Loaded.Files
	count := fmt.Sprintf("%d files", len(files))
	if len(files) > mostListed {
		count = fmt.Sprintf("and %d more", len(files)-mostListed)
	}
	return g.Group{
		g.Map(files[:min(len(files), mostListed)], func(f File) g.Node {
			folder, name := path.Split(f.Path)
			return h.P(h.Class("line"), h.Span(h.Class("name"), g.If(folder != "", h.Small(g.Text(folder))), g.Text(name)),
				widget.Button("Remove", action.RemoveStudyFile.With(f.Path), h.Class("link"), h.Aria("label", "Remove "+f.Path)))
		}),
		g.If(len(files) > 1, h.P(h.Class("line"), h.Small(g.Text(count)), widget.Button("Remove all", action.RemoveFiles, h.Class("link")))),
	}
}

func (p *Study) missingFiles() g.Node {
	if p.Loaded.Missing == nil {
		return nil
	}
	return h.Div(h.Class("asks"), h.P(h.Strong(g.Text("Not loaded: ")), g.Text(p.Loaded.MissingNames())),
		widget.Button("Continue without these files", action.SkipMissing))
}

// MissingNames lists the first of the files that are missing.
func (l *Loaded) MissingNames() string {
	const most = 8
	names := l.Missing[:min(len(l.Missing), most):min(len(l.Missing), most)]
	if len(l.Missing) > most {
		names = append(names, fmt.Sprintf("%d more", len(l.Missing)-most))
	}
	return calc.Enumerate(names, "and")
}

func (p *Study) replacementOffer() g.Node {
	all := p.Loaded.Replacements
	if all == nil {
		return nil
	}
	text := fmt.Sprintf("“%s” seems to be another version of “%s”.", all[0].New, all[0].Old)
	if all[0].New == all[0].Old {
		text = fmt.Sprintf("A file “%s” is loaded already.", all[0].Old)
	}
	replace := "Replace it"
	if len(all) > 1 {
		text, replace = fmt.Sprintf("%s Files to replace: %d.", text, len(all)), "Replace them"
	}
	return h.Div(h.ID("replacement"), h.Class("asks"), h.Role("alert"), h.P(g.Text(text+" The new files are not read until you choose.")),
		h.Div(h.Class("answers"), widget.Button(replace, action.ReplaceFiles, h.ID(ReplaceID), h.Class("primary")),
			widget.Button("Keep both", action.KeepBothFiles), widget.Button("Cancel", action.DiscardFiles)))
}

// ReplaceID is the id of the button that accepts the offer to replace files.
const ReplaceID = "replace-files"
