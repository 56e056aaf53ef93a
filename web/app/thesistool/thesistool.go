// Package thesistool copies and saves the tables of a thesis, and the one download that has everything. Only the full program has it.
package thesistool

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/components/thesisview"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/citation"
	"bankrisk/internal/tools/thesis"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

// Source is the kind of page that has the tables. Its methods are called under the page's lock.
type Source interface {
	// Appendix returns that of the inputs entered. It is nil until that is final.
	Appendix() *calc.Appendix

	// Run returns what the download holds beside the Appendix, which must be final.
	Run() Run
}

// Run is what a download holds of one run.
type Run struct {
	IsExample bool
	Files     []thesis.File // the results and the recipe
	Rerun     string        // as in thesis.Bundle

	// Figures returns the plots of each figure, by its id. It may wait for the workers.
	Figures func() (map[string][]calc.Plot, error)
}

// Tool is the state of the copying and saving.
type Tool struct {
	page   *app.App
	source Source

	IsSaving bool
}

// Add gives a page the actions.
func Add(page *app.App, source Source) *Tool {
	t := &Tool{page: page, source: source}
	page.OfferSnippet(thesisview.MethodSnippet(source.Appendix), func() bool { return t.appendix() != nil })
	page.Add(app.Tool{ID: "thesis-files", Actions: []action.Row{
		action.CopyForWord.Runs(t.copyForWord),
		action.CopyAsLaTeX.Runs(t.copyAsLaTeX),
		action.SaveThesis.Runs(t.save),
	}})
	return t
}

// appendix returns the one to export. If there is none, it tells the user.
func (t *Tool) appendix() *calc.Appendix {
	a := t.source.Appendix()
	if a == nil {
		t.page.Notify("The tables are not final yet. Export them once they are.")
		return nil
	}
	return thesis.Credited(a, t.page.Calc.ID, t.page.Version)
}

func (t *Tool) copyForWord(id string) {
	t.copyTable(id, func(table calc.Exhibit) bool {
		return t.page.Browser.CopyHTML(thesis.HTML(table), sheet.TSV(thesis.Cells(table)))
	})
}

func (t *Tool) copyAsLaTeX(id string) {
	t.copyTable(id, func(table calc.Exhibit) bool { return t.page.Browser.Copy(thesis.LaTeX(table)) })
}

func (t *Tool) copyTable(id string, put func(calc.Exhibit) (isCopied bool)) {
	a := t.appendix()
	if a == nil {
		return
	}
	i := slices.IndexFunc(a.Tables, func(table calc.Exhibit) bool { return table.ID == id })
	if i < 0 {
		return // the results have changed under the pointer
	}
	t.page.InBackground(func() func() {
		outcome := "Copied."
		if !put(a.Tables[i]) {
			outcome = "This page is not allowed to use the clipboard. Save the tables as a file instead, under “Tables, method and figures for a thesis”."
		}
		return func() { t.page.Notify(outcome) }
	})
}

// save saves all tables in one of the formats of package thesisview.
func (t *Tool) save(format string) {
	if t.IsSaving {
		t.page.Notify("Another file is being written. Wait for it.")
		return
	}
	a := t.appendix()
	if a == nil {
		return
	}
	run := t.source.Run()
	name := t.page.Calc.ID + "-tables." + format
	if format == thesisview.Zip {
		name = t.page.Calc.ID + "-thesis.zip"
	}
	if run.IsExample {
		name = "simulated-" + name
	}
	switch format {
	case thesisview.LaTeX:
		t.page.Browser.Download(name, []byte(thesis.LaTeX(thesis.ForPrint(a)...)))
	case thesisview.Word:
		t.page.Browser.Download(name, []byte(thesis.HTML(thesis.ForPrint(a)...)))
	case thesisview.Excel:
		t.write(name, func() ([]byte, error) { return t.workbook(a) })
	case thesisview.Zip:
		t.saveBundle(name, a, run)
	}
}

// write downloads a file that takes a while to write.
func (t *Tool) write(name string, content func() ([]byte, error)) {
	t.IsSaving = true
	t.page.InBackground(func() func() {
		file, err := content()
		return func() {
			t.IsSaving = false
			if err != nil {
				t.page.Notify("The file could not be written. " + t.page.Explain(err))
				return
			}
			t.page.Browser.Download(name, file)
		}
	})
}

func (t *Tool) workbook(a *calc.Appendix) ([]byte, error) {
	return files.InWorkbookWorker(t.page.Browser, func(pool *wasmworker.Pool) ([]byte, error) {
		return bookjob.WriteFormulas.Do(context.Background(), pool, wasmworker.Subject{}, thesis.Book(t.page.Calc.Title, a))
	})
}

// saveBundle has the figures computed, and then writes the download. All of it belongs to the inputs at the click, whatever is entered meanwhile.
func (t *Tool) saveBundle(name string, a *calc.Appendix, run Run) {
	cited := *t.page.Calc
	cited.Sources = a.Works
	use := citation.Use{Calculator: &cited, Version: t.page.Version, Address: t.page.Address, Day: time.Now()}
	bundle := thesis.Bundle{Title: cited.Title, Version: use.Version, Made: use.Day, Appendix: a, BibTeX: use.BibTeX(), Files: run.Files, Rerun: run.Rerun}

	t.IsSaving = true
	t.page.InBackground(func() func() {
		figures, err := run.Figures()
		return func() {
			pictures, captions := t.pictures(figures)
			t.write(name, func() ([]byte, error) {
				if err != nil {
					return nil, err
				}
				return t.finish(bundle, pictures, captions)
			})
		}
	})
}

// picture is a file that is still to be drawn.
type picture struct {
	name string
	draw func() ([]byte, error)
}

// pictures returns each chart of some figures as SVG and as PNG, and their captions.
func (t *Tool) pictures(figures map[string][]calc.Plot) (all []picture, captions string) {
	for _, f := range t.page.Calc.Figures {
		charts := chart.Of(t.page.Words().Plots(figures[f.ID]), nil, true)
		for i, c := range charts {
			if c.Empty() != "" {
				continue
			}
			name, title := f.ID, t.page.PictureTitle(f.Title, c)
			if len(charts) > 1 {
				name += "-" + strconv.Itoa(i+1)
			}
			for _, format := range []string{"svg", "png"} {
				all = append(all, picture{"figures/" + name + "." + format, t.page.Picture(c, title, format)})
			}
			captions += name + ": " + strings.TrimSpace(title+". "+f.Caption+" "+c.Remark) + "\n"
		}
	}
	return all, captions
}

// finish adds the workbook and the pictures to a bundle, and packs it. It waits for the browser.
func (t *Tool) finish(bundle thesis.Bundle, pictures []picture, captions string) (_ []byte, err error) {
	bundle.Workbook, err = t.workbook(bundle.Appendix)
	if err != nil {
		return nil, err
	}
	bundle.Files = append(bundle.Files, thesis.File{Name: "figures/captions.txt", About: "The captions of the figures, which stand beside it as SVG and PNG", Content: []byte(captions)})
	for _, p := range pictures {
		content, err := p.draw()
		if err != nil {
			return nil, err
		}
		bundle.Files = append(bundle.Files, thesis.File{Name: p.name, Content: content})
	}
	return bundle.Zip()
}
