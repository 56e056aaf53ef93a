package workbook

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
)

// handMade returns a workbook whose sheets have the given XML. A sheet without any is a chart.
func handMade(t *testing.T, sheets ...string) *zip.Reader {
	t.Helper()
	parts := map[string]string{
		"xl/sharedStrings.xml": `<sst><si><r><t>Total </t></r><r><t>"assets"</t></r><rPh><t>sound</t></rPh></si><si><t>a_x000D_b_x005F_x0041_</t></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0&quot;bp&quot;"/></numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>
			<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="10"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
	}
	var tabs, relations strings.Builder
	for i, sheet := range sheets {
		kind := "worksheet"
		if sheet == "" {
			kind = "chartsheet"
		}
		fmt.Fprintf(&tabs, `<sheet name="S%d" r:id="r%d"/>`, i+1, i)
		fmt.Fprintf(&relations, `<Relationship Id="r%d" Type="x/%s" Target="/xl/S%d.xml"/>`, i, kind, i)
		parts[fmt.Sprintf("xl/s%d.xml", i)] = sheet
	}
	parts["xl/workbook.xml"] = "<workbook><sheets>" + tabs.String() + "</sheets></workbook>"
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations.String() + "</Relationships>"
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for name, content := range parts {
		part, err := w.Create(name)
		check(t, err)
		_, err = part.Write([]byte(content))
		check(t, err)
	}
	check(t, w.Close())
	archive, err := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	check(t, err)
	return archive
}

func TestASheetKeepsItsRowsAndColumns(t *testing.T) {
	book, err := Open(handMade(t, `<x:worksheet><cols><col min="4" max="4" style="2"/></cols><x:sheetData>
		<row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>12</t></is></c><c r="F2" s="1"/></row>
		<row><c r="B3" s="1"><v>44289.5</v></c><c s="3"><f>1+1</f><v>25</v></c><c><v>0.047</v></c></row>
		<row r="5"><c r="C5" t="b"><v>1</v></c><c t="e"><v>#N/A</v></c><c s="99"><v>1E3</v></c></row>
		<row r="9"><c r="A9" s="1"/></row></x:sheetData></x:worksheet>`))
	check(t, err)
	got, err := book.Text(0)
	check(t, err)
	want := "#bankrisk-workbook sheet S1\n\n" + `,"Total ""assets""","a` + "\r" + `b_x0041_","12"
,2021-04-03 12:00:00,25bp,4.7%

,,"true","#N/A",1000
`
	if string(got) != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEachSheetFailsAlone(t *testing.T) {
	problems := []struct{ sheet, problem string }{
		{`<sheetData><row><c><v>1</v></c></row>`, "damaged"},
		{`<sheetData><row><c t="s"><v>2</v></c></row></sheetData>`, "no shared text 2"},
		{`<sheetData><row r="2000000"/></sheetData>`, "no row"},
		{`<sheetData><row><c r="ZZZZZZZZZZZZZZZZ1"/></row></sheetData>`, "no column"},
		{"<sheetData>" + strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 400) + "</sheetData>", "5,000,000 cells"},
	}
	for _, test := range problems {
		book, err := Open(handMade(t, test.sheet, "", "<sheetData/>"))
		check(t, err)
		_, err = book.Text(0)
		wantRefusal(t, err, "file", test.problem)
		for _, empty := range []int{1, 2} {
			if text, err := book.Text(empty); text != nil || err != nil {
				t.Errorf("sheet %d gives %q and %v", empty, text, err)
			}
		}
	}
}

func TestTheSheetsAreLimited(t *testing.T) {
	_, err := Open(handMade(t, make([]string, maxSheets)...))
	check(t, err)
	_, err = Open(handMade(t, make([]string, maxSheets+1)...))
	wantRefusal(t, err, "file", "1,000 sheets")
}
