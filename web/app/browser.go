// Package app is the page's event loop: it turns the user's actions into jobs,
// and their answers into a new state for the components. It reaches the
// document only through a Browser, so it builds and tests natively.
//
// An App is the frame, which a Kind of page and its Tools fill. This package has what
// the light program needs, and the packages below it have what the full one adds.
package app

import (
	"encoding/json"
	"io"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/scenario"
	"bankrisk/internal/state/wire"
	"bankrisk/internal/tools/replicate"
	"bankrisk/wasmworker"
)

// Browser is all that the application needs of its page. Methods that return
// an error, and those that copy, may wait for the browser: call them from a goroutine of their own.
type Browser interface {
	Surroundings() Surroundings
	PageData() []byte
	Listen(func(action.Event))
	Storage() scenario.Storage

	Patch(id, html string)
	SetState(state, theme string, embedded, rendered bool)
	WriteURL(query string, push bool)
	Select(id string) // moves the focus to an element, and selects its text
	Print()
	OpenTab(address string) bool
	OpenTabWith(address, name string, table []byte) bool // the new page finds the table, as the file of that name, for as long as this one is open
	GuardLeaving(on bool)                                // while on, links open in a new tab, and the browser asks before the page closes
	Post(message []byte, origin string)                  // to the page that embeds this one

	Draw(drawings map[string]*chart.Drawing) error                 // by the id of their element
	Picture(drawing *chart.Drawing, format string) ([]byte, error) // of a drawing for print, as "png" or "svg"
	Download(name string, parts ...[]byte)
	Copy(text string) bool
	CopyHTML(html, text string) bool // the text serves where HTML cannot be pasted

	SpawnModel(wasmworker.Events) wasmworker.Worker
	LoadWorkbookReader() (wasmworker.Spawn, error)

	// LoadFullProgram downloads that program, and reports the share that has arrived.
	// HandOver then starts it in place of this one, which must do nothing more.
	LoadFullProgram(progress func(share float64)) error
	HandOver(state []byte)

	// Files have ids. Those that the user offers come with an action.
	ReadFile(id, limit int) ([]byte, error) // at most limit bytes from its start
	OpenFile(id int, text Stretch) io.ReadCloser
	KeepFile(content []byte) (id int)
	ForgetFile(id int)
}

// Surroundings are the facts at the start.
type Surroundings struct {
	Address, Query string
	Table          string // that came with the address, as the file that the query names
	Cores          int
	Dark           bool
	DecimalPoint   bool // the browser's language has one
	Framed         bool
	Early          []action.Event // that came before the start
	Handover       []byte         // what the light program has passed to HandOver, if it has
}

// Offered is a file that the user has chosen, dropped or pasted.
type Offered struct {
	ID       int
	Name     string // after its folders, if it came in one
	Size     int64
	Modified int64  // in milliseconds since 1970
	Problem  string // why the browser cannot read it, if it is in a folder
}

// ReadAllOffered returns the files that a control has sent together.
func ReadAllOffered(in action.Input) (files []Offered) {
	_ = json.Unmarshal([]byte(in.Value), &files) // the page's own script wrote it
	return files
}

// ReadOffered returns the file that a control has sent.
func ReadOffered(in action.Input) (file Offered) {
	_ = json.Unmarshal([]byte(in.Value), &file) // the page's own script wrote it
	return file
}

// Stretch is the part of a file that holds a text.
type Stretch struct {
	From, To int64
	Packing  string // "", or a format of the browser's DecompressionStream
}

// Data is what a pre-rendered page tells the application about itself.
type Data struct {
	Calculator  *calc.Calculator
	Version     string
	HasWorking  bool // the calculator has worked steps, a workbook and homework
	Next        []components.Card
	Teaser      string      // the query of a calculator that is part of the home page
	Replication Replication // of that page alone
}

// ReadData returns that of the page.
func ReadData(browser Browser) (data Data, err error) {
	err = wire.Read(browser.PageData(), &data)
	return data, err
}

// Replication says what the replication page computes.
type Replication struct {
	Papers      []replicate.Paper
	Claims      []Claims
	Conclusions int
}

// Claims says how many published numbers a calculator checks.
type Claims struct {
	Calculator string
	Count      int
}
