package thesis

import (
	"archive/zip"
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"bankrisk/internal/calc"
)

// File is one of a bundle's.
type File struct {
	Name    string
	About   string // says in the README what it is; empty for one that it does not list
	Content []byte
}

// Bundle is one download with all that a run has given, and all that it takes to run it again but the user's data.
type Bundle struct {
	Title, Version string
	Made           time.Time
	Appendix       *calc.Appendix
	BibTeX         string
	Workbook       []byte
	Files          []File // the results, the recipe and the figures
	Rerun          string // says how, in lines of text
}

// Zip returns the bundle as an archive.
func (b Bundle) Zip() ([]byte, error) {
	a := b.Appendix
	method := MethodText(a.Method, a.Works) + "\n"
	if lines := slices.Concat(a.Conclusions, warningLines(a)); len(lines) > 0 {
		method = strings.Join(lines, "\n") + "\n\n" + method
	}
	files := append([]File{
		{"method.txt", "The warnings, the paragraph on the method, and its references", []byte(method)},
		{"references.bib", "The references, for BibTeX", []byte(b.BibTeX)},
		{"tables.tex", "The tables, for LaTeX", []byte(LaTeX(ForPrint(a)...))},
		{"tables.html", "The tables, to open in Word", []byte(HTML(ForPrint(a)...))},
		{"tables.xlsx", "The tables, for Excel, at full precision", b.Workbook},
	}, b.Files...)

	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, file := range append([]File{{Name: "README.txt", Content: b.readMe(files)}}, files...) {
		header := &zip.FileHeader{Name: file.Name, Method: zip.Deflate, Modified: b.Made}
		if ending := path.Ext(file.Name); ending == ".png" || ending == ".xlsx" { // they are packed already
			header.Method = zip.Store
		}
		entry, err := writer.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := entry.Write(file.Content); err != nil {
			return nil, err
		}
	}
	err := writer.Close()
	return archive.Bytes(), err
}

func (b Bundle) readMe(files []File) []byte {
	text := fmt.Appendf(nil, "%s\nMade with Bank Risk Lab %s on %s.\n\nFiles\n", b.Title, b.Version, b.Made.Format(time.DateOnly))
	for _, file := range files {
		if file.About != "" {
			text = fmt.Appendf(text, "  %s: %s\n", file.Name, file.About)
		}
	}
	return fmt.Appendf(text, "\nTo run it again\n%s\n", b.Rerun)
}

// RecipeName is that of the recipe in a bundle.
const RecipeName = "recipe.json"

// Rerun says how to run a bundle's recipe, which needs some of the user's files, with a calculator's command or on its page.
func Rerun(calculator, address string, files []string) string {
	const most = 30
	text := "The data is not in this download. Put these files into its folder, under the same names:\n"
	for _, file := range files[:min(len(files), most)] {
		text += "  " + file + "\n"
	}
	if len(files) > most {
		text += fmt.Sprintf("  and the other %d that the recipe names\n", len(files)-most)
	}
	if files == nil {
		text = "This download has all the data.\n"
	}
	return text + "Then run this in that folder:\n  bankrisk " + calculator + " --recipe " + RecipeName + " --tables again.tex > again.csv\n" +
		"A browser and the command may differ in the last digits of a number. The page's CSV may have further columns, which say how it was made.\n" +
		"Or open " + address + ", choose “Load a recipe”, and then load the files."
}
