package site

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path"
	"strings"

	"github.com/gohugoio/hugo-goldmark-extensions/passthrough"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
	g "maragu.dev/gomponents"
)

// document is a Markdown file of the repository, as a part of a page.
type document struct {
	file   string
	title  string // its first heading, which is not in root
	source []byte
	root   ast.Node
}

type texFormula struct {
	TeX     string
	Display bool
}

// texts turns the repository's Markdown into HTML. In it $…$ and $$…$$ enclose TeX.
type texts struct {
	markdown goldmark.Markdown
	formulas []texFormula          // of all documents read
	mathML   map[texFormula]string // once they are typeset
}

func newTexts() *texts {
	t := &texts{}
	t.markdown = goldmark.New(
		goldmark.WithExtensions(
			extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignNone)), // the pages' policy forbids style attributes
			passthrough.New(passthrough.Config{
				InlineDelimiters: []passthrough.Delimiters{{Open: "$", Close: "$"}}, BlockDelimiters: []passthrough.Delimiters{{Open: "$$", Close: "$$"}},
			}),
		),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(t, 1))),
	)
	return t
}

// read parses a file that will stand on the page in folder. Its headings go
// down by deeper levels, and its links lead to the pages that places gives for other files.
func (t *texts) read(file, folder string, deeper int, places map[string]string) (*document, error) {
	source, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	d := &document{file: file, source: source, root: t.markdown.Parser().Parse(text.NewReader(source))}
	title, ok := d.root.FirstChild().(*ast.Heading)
	if !ok {
		return nil, fmt.Errorf("%s does not start with its title", file)
	}
	d.title = string(title.Lines().Value(source))
	d.root.RemoveChild(d.root, title)
	return d, ast.Walk(d.root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch n := n.(type) {
		case *ast.Heading:
			n.Level += deeper
			if deeper > 0 { // the rest of the page has ids of its own
				id, _ := n.AttributeString("id")
				n.SetAttributeString("id", fmt.Appendf(nil, "about-%s", id))
			}
		case *ast.Link:
			if err := relink(n, file, folder, places); err != nil {
				return ast.WalkStop, err
			}
		default:
			t.formulas = append(t.formulas, formulasOf(n, source)...)
		}
		return ast.WalkContinue, nil
	})
}

// relink points a link in a file at the page that shows its target. Links within the file, and to other sites, stay.
func relink(link *ast.Link, file, folder string, places map[string]string) error {
	target, fragment, _ := strings.Cut(string(link.Destination), "#")
	place, known := places[path.Join(path.Dir(file), target)]
	if !known {
		if target == "" || strings.Contains(target, "://") {
			return nil
		}
		return fmt.Errorf("%s links to %s, which is no page of the site", file, target)
	}
	switch {
	case fragment == "":
	case strings.Contains(place, "#"): // the ids within a section of a page start with the section's id
		place += "-" + fragment
	default:
		place += "#" + fragment
	}
	link.Destination = []byte(rootOf(folder) + place)
	return nil
}

// formulasOf returns a node's TeX. A displayed formula is split at each \qquad,
// where a narrow page may break it, so every part must stand alone.
func formulasOf(n ast.Node, source []byte) (parts []texFormula) {
	switch n := n.(type) {
	case *passthrough.PassthroughInline:
		parts = append(parts, texFormula{TeX: strings.Trim(string(n.Segment.Value(source)), "$")})
	case *passthrough.PassthroughBlock:
		for tex := range strings.SplitSeq(strings.Trim(string(n.Lines().Value(source)), "$\n "), `\qquad`) {
			parts = append(parts, texFormula{tex, true})
		}
	}
	return parts
}

// typeset turns the TeX of all documents into MathML, and returns all of that.
func (t *texts) typeset() (string, error) {
	var set []string
	err := node(t.formulas, &set, "scripts/mathml.js")
	t.mathML = map[texFormula]string{}
	for i, text := range set {
		t.mathML[t.formulas[i]] = text
	}
	return strings.Join(set, ""), err
}

// RegisterFuncs makes texts the renderer of formulas.
func (t *texts) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	write := func(before, after string) renderer.NodeRendererFunc {
		return func(w util.BufWriter, source []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
			if !entering {
				return ast.WalkContinue, nil
			}
			html := before
			for _, f := range formulasOf(n, source) {
				html += t.mathML[f]
			}
			// Punctuation stays on its formula's line.
			if next, ok := n.NextSibling().(*ast.Text); ok {
				rest := next.Segment.Value(source)
				marks := len(rest) - len(bytes.TrimLeft(rest, ".,:;)"))
				html += string(rest[:marks])
				next.Segment.Start += marks
			}
			_, err := w.WriteString(html + after)
			return ast.WalkSkipChildren, err
		}
	}
	r.Register(passthrough.KindPassthroughInline, write(`<span class="unbroken">`, "</span>"))
	r.Register(passthrough.KindPassthroughBlock, write(scroller("formula scroll", "Formula"), "</div>\n"))
}

func scroller(class, label string) string {
	return `<div class="` + class + `" role="group" aria-label="` + label + `" tabindex="0">`
}

// wide lets tables and code scroll, by keyboard too. A table's empty corner is no heading.
var wide = strings.NewReplacer(
	"<table>", scroller("scroll", "Table")+"<table>", "</table>", "</table></div>", "<th></th>", "<td></td>",
	"<pre>", scroller("scroll code", "Code")+"<pre>", "</pre>", "</pre></div>",
)

// render returns a document's HTML. Call it once for each, after typeset.
func (t *texts) render(d *document) (g.Node, error) {
	var html strings.Builder
	if err := t.markdown.Renderer().Render(&html, d.source, d.root); err != nil {
		return nil, err
	}
	if strings.Contains(html.String(), "raw HTML omitted") {
		return nil, errors.New(d.file + " has HTML outside code, which the site leaves out")
	}
	return g.Raw(wide.Replace(html.String())), nil
}
