// Package app is the page's event loop: it turns the user's actions into jobs,
// and their answers into a new state for the components. It reaches the
// document only through a Browser, so it builds and tests natively.
package app

import (
	"io"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/scenario"
	"bankrisk/wasmworker"
)

// Browser is all that the application needs of its page. Methods that return
// an error, and Copy, may wait for the browser: call them from a goroutine of their own.
type Browser interface {
	Surroundings() Surroundings
	PageData() []byte
	Listen(func(Event))
	Storage() scenario.Storage

	Patch(id, html string)
	SetState(state, theme string, embedded, rendered bool)
	WriteURL(query string, push bool)
	Select(id string) // moves the focus to an element, and selects its text
	Print()
	OpenTab(address string) bool
	GuardLeaving(on bool)               // while on, links open in a new tab, and the browser asks before the page closes
	Post(message []byte, origin string) // to the page that embeds this one

	Draw(drawings map[string]*chart.Drawing) error // by the id of their element
	SavePicture(drawing *chart.Drawing, title, name string) error
	Download(name string, parts ...[]byte)
	Copy(text string) bool

	SpawnModel(wasmworker.Events) wasmworker.Worker
	LoadWorkbookReader() (wasmworker.Spawn, error)

	// Files have ids. Those that the user offers come with an Event.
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
	Early          []Event // that came before the start
}

// Event is an action of the user or of the browser.
type Event struct {
	Action, Arg, Value string
	Final              bool // the user has let go of the control
}

// Data is what a pre-rendered page tells the application about itself.
type Data struct {
	Calculator *calc.Calculator
	Version    string
	Teaser     string   // the query of a calculator that is part of the home page
	Claims     []Claims // of the replication page
}

// Claims says how many published numbers a calculator checks.
type Claims struct {
	Calculator string
	Count      int
}
