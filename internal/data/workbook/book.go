package workbook

import (
	"archive/zip"
	"cmp"
	"path"
	"strings"

	"bankrisk/internal/calc"
)

// maxSheets limits the sheets of one workbook.
const maxSheets = 1000

// Book is an open workbook. It holds what the sheets share, and reads a sheet only when asked to.
type Book struct {
	Tabs []Tab

	is1904  bool     // it counts its days from 1904
	shared  []string // the texts to which cells refer
	formats []format // by style
}

// Tab is a sheet that has not been read.
type Tab struct {
	Name   string
	Hidden bool

	noCells bool      // it is a chart or a dialog
	part    *zip.File // nil if the archive lacks it
}

// Open reads the list of a workbook's sheets. Its errors are *calc.FieldError.
func Open(archive *zip.Reader) (*Book, error) {
	parts, main := indexParts(archive)
	var index struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name     string `xml:"name,attr"`
			State    string `xml:"state,attr"`
			Relation string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := decodePart(parts[main], &index); err != nil {
		return nil, damaged(err)
	}
	if len(index.Sheets) > maxSheets {
		return nil, calc.Refuse(calc.KeyFile, "has more than the limit of 1,000 sheets; save the tables as CSV")
	}
	byID, byKind, err := readRelations(parts, main)
	if err != nil {
		return nil, damaged(err)
	}
	book := &Book{is1904: index.Properties.Date1904}
	for _, sheet := range index.Sheets {
		target := byID[sheet.Relation]
		book.Tabs = append(book.Tabs, Tab{
			Name:    sheet.Name,
			Hidden:  sheet.State != "" && sheet.State != "visible",
			noCells: target.kind == "chartsheet" || target.kind == "dialogsheet",
			part:    target.part,
		})
	}
	book.shared, err = readSharedTexts(cmp.Or(byKind["sharedStrings"], parts["xl/sharedstrings.xml"]))
	if err != nil {
		return nil, damaged(err)
	}
	book.formats, err = readFormats(cmp.Or(byKind["styles"], parts["xl/styles.xml"]))
	if err != nil {
		return nil, damaged(err)
	}
	return book, nil
}

// Text returns the canonical text of the sheet with an index in Tabs, or nil if it has no values.
// Its rows and columns have the spreadsheet's numbers. Its errors are *calc.FieldError.
func (b *Book) Text(index int) ([]byte, error) {
	written, err := b.write(index)
	if err != nil || len(written.starts) == 0 {
		return nil, err
	}
	return written.text, nil
}

func (b *Book) names() []string {
	names := make([]string, len(b.Tabs))
	for i, tab := range b.Tabs {
		names[i] = tab.Name
	}
	return names
}

// indexParts returns an archive's files by their partName, and the name of the one that lists the sheets.
func indexParts(archive *zip.Reader) (parts map[string]*zip.File, main string) {
	parts = map[string]*zip.File{}
	for _, file := range archive.File {
		name := partName(file.Name)
		parts[name] = file
		if name == "xl/workbook.xml" || main == "" && strings.HasSuffix(name, "workbook.xml") {
			main = name
		}
	}
	return parts, main
}

// partName removes the differences between the ways in which programs write a path.
func partName(name string) string {
	return strings.TrimPrefix(path.Clean(strings.ToLower(strings.ReplaceAll(name, `\`, "/"))), "/")
}

// relation is a part to which the workbook refers.
type relation struct {
	kind string // such as "worksheet" or "styles"
	part *zip.File
}

func readRelations(parts map[string]*zip.File, main string) (byID map[string]relation, byKind map[string]*zip.File, err error) {
	var list struct {
		Items []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(main)
	if err := decodePart(parts[folder+"_rels/"+name+".rels"], &list); err != nil {
		return nil, nil, err
	}
	byID, byKind = map[string]relation{}, map[string]*zip.File{}
	for _, item := range list.Items {
		part := cmp.Or(parts[partName(folder+item.Target)], parts[partName(item.Target)])
		kind := path.Base(item.Type)
		byID[item.ID], byKind[kind] = relation{kind, part}, part
	}
	return byID, byKind, nil
}
