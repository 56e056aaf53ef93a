package browsertest

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"
	"sync"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/inspector"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

type download struct{ guid, name string }

// events is what the browser has told of one tab.
type events struct {
	sync.Mutex
	errors, requests []string
	contexts         map[cdp.FrameID]string // each frame's newest script context
	begun            map[string]string      // names of downloads, by guid
	finished         []download
}

func newEvents() *events {
	return &events{contexts: map[cdp.FrameID]string{}, begun: map[string]string{}}
}

// Errors returns the console errors, uncaught exceptions, failed loads and
// blocked content of the tab and its frames so far.
func (t *Tab) Errors() []string {
	t.events.Lock()
	defer t.events.Unlock()
	return slices.Clone(t.events.errors)
}

// Requests returns the URLs that the tab and its frames have asked for. What
// workers fetch for themselves shows only to a Hosting's Middleware.
func (t *Tab) Requests() []string {
	t.events.Lock()
	defer t.events.Unlock()
	return slices.Clone(t.events.requests)
}

func (e *events) record(event any) {
	e.Lock()
	defer e.Unlock()
	switch event := event.(type) {
	case *network.EventRequestWillBeSent:
		e.requests = append(e.requests, event.Request.URL)
	case *runtime.EventExceptionThrown:
		e.errors = append(e.errors, (&chromedp.ExceptionError{ExceptionDetails: event.ExceptionDetails}).Error())
	case *runtime.EventConsoleAPICalled:
		if event.Type == "error" || event.Type == "assert" {
			e.errors = append(e.errors, consoleText(event.Args))
		}
	case *log.EventEntryAdded:
		// The browser asks for /favicon.ico of its own accord.
		if entry := event.Entry; entry.Level == "error" && !strings.HasSuffix(entry.URL, "/favicon.ico") {
			e.errors = append(e.errors, entry.Text+" "+entry.URL)
		}
	case *inspector.EventTargetCrashed:
		e.errors = append(e.errors, "the tab crashed")
	case *runtime.EventExecutionContextCreated:
		var about struct {
			FrameID   cdp.FrameID
			IsDefault bool
		}
		if json.Unmarshal(event.Context.AuxData, &about) == nil && about.IsDefault {
			e.contexts[about.FrameID] = event.Context.UniqueID
		}
	}
}

func consoleText(args []*runtime.RemoteObject) string {
	words := make([]string, len(args))
	for i, arg := range args {
		if json.Unmarshal(arg.Value, &words[i]) != nil {
			words[i] = cmp.Or(arg.Description, string(arg.Value))
		}
	}
	return strings.Join(words, " ")
}

// recordDownload hears of every tab's downloads, and keeps those of this tab's frames.
func (e *events) recordDownload(event any) {
	e.Lock()
	defer e.Unlock()
	switch event := event.(type) {
	case *browser.EventDownloadWillBegin:
		if e.contexts[event.FrameID] != "" {
			e.begun[event.GUID] = event.SuggestedFilename
		}
	case *browser.EventDownloadProgress:
		if name, ours := e.begun[event.GUID]; ours && event.State == browser.DownloadProgressStateCompleted {
			e.finished = append(e.finished, download{event.GUID, name})
			delete(e.begun, event.GUID)
		}
	}
}

func (e *events) nextDownload() (next download, ok bool) {
	e.Lock()
	defer e.Unlock()
	if ok = len(e.finished) > 0; ok {
		next, e.finished = e.finished[0], e.finished[1:]
	}
	return next, ok
}

func (e *events) context(frame cdp.FrameID) string {
	e.Lock()
	defer e.Unlock()
	return e.contexts[frame]
}
