package app_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/scenario"
	"bankrisk/internal/state/wire"
	"bankrisk/models/catalog"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookwork"
	"bankrisk/wasmworker/fullwork"
	"bankrisk/wasmworker/work"
	"bankrisk/web/app"
	"bankrisk/web/app/full"
)

// stage is a Browser whose workers answer on the clock of package synctest.
type stage struct {
	app.Browser // the methods that no test needs

	t      *testing.T
	c      *calc.Calculator
	query  string
	listen func(action.Event)

	mu        sync.Mutex
	delay     func(job string) time.Duration
	regions   map[string]string
	state     string
	final     []string // the headline whenever the page called itself ready
	downloads []string
	posts     []string
	files     [][]byte
	names     []string // of the downloads
	printed   int
	copied    string
	tab       string // the address of the last one that was opened
	handed    string // the table that went with it
	selected  string // the id of the element
	guarded   bool   // against leaving

	store       store
	noClipboard bool

	pictureProblem error

	isFull   bool
	handover []byte
	download func() error // of the full program
	workers  int          // that are alive

	bookWorkers int // that were ever started
}

// store is a browser's local storage.
type store struct {
	entries map[string]string
	full    bool
}

func (s *store) Entries(string) (map[string]string, error) { return maps.Clone(s.entries), nil }

func (s *store) Put(key, value string) error {
	if s.full {
		return errors.New("the storage is full")
	}
	s.entries[key] = value
	return nil
}

func (s *store) Delete(key string) error {
	delete(s.entries, key)
	return nil
}

// play opens a calculator's page, and runs a test once that is ready.
func play(t *testing.T, id, query string, test func(*testing.T, *stage)) {
	c, err := catalog.Lookup(id)
	if err != nil {
		t.Fatal(err)
	}
	synctest.Test(t, func(t *testing.T) {
		s := &stage{t: t, c: c, query: query, regions: map[string]string{}, files: [][]byte{nil}, store: store{entries: map[string]string{}}}
		s.delay = func(string) time.Duration { return time.Millisecond }
		s.download = func() error {
			time.Sleep(time.Second)
			return nil
		}
		s.isFull = slices.ContainsFunc(c.Inputs, func(in calc.Input) bool { return in.Kind == calc.File })
		s.start()
		s.settle()
		s.final = nil
		test(t, s)
		s.settle()
	})
}

func (s *stage) start() {
	start := app.StartLight
	if s.isFull {
		start = full.Start
	}
	if err := start(s); err != nil {
		s.t.Error(err)
	}
}

func (s *stage) LoadFullProgram(progress func(float64)) error {
	err := s.download()
	progress(0.5)
	return err
}

func (s *stage) HandOver(state []byte) {
	s.locked(func() { s.isFull, s.handover = true, state })
	go s.start()
}

// wait lets time pass. The page stands still between waits, when a test may read the stage.
func (s *stage) wait(d time.Duration) {
	s.locked(func() {}) // orders those reads before the page's next writes
	time.Sleep(d)
	synctest.Wait()
}

func (s *stage) settle() { s.wait(time.Minute) }

func (s *stage) do(name, arg, value string) {
	s.listen(action.Event{Action: name, Arg: arg, Value: value, Final: true})
}

// slow delays the answers to jobs that hold all of the words.
func (s *stage) slow(d time.Duration, words ...string) {
	s.locked(func() {
		s.delay = func(job string) time.Duration {
			if slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(job, word) }) {
				return time.Millisecond
			}
			return d
		}
	})
}

// offer chooses a file for the calculator, and waits for the results.
func (s *stage) offer(name, content string) {
	s.step("file", calc.KeyFile, s.describe(name, []byte(content)))
}

// describe returns a file as a control sends it.
func (s *stage) describe(name string, content []byte) string {
	description, _ := json.Marshal(app.Offered{ID: s.KeepFile(content), Name: name, Size: int64(len(content))})
	return string(description)
}

// native returns an output as the page must hold it for a query.
func (s *stage) native(query, key string) string {
	in, err := s.c.Parse(query)
	if err != nil {
		s.t.Fatal(err)
	}
	result, err := in.Evaluate(calc.Request{})
	if err != nil {
		s.t.Fatal(err)
	}
	return result.Values[key].Written()
}

func outputIn(html, key string) string {
	if match := regexp.MustCompile(`data-key="` + key + `"[^>]* data-value="([^"]*)"`).FindStringSubmatch(html); match != nil {
		return match[1]
	}
	return ""
}

func (s *stage) locked(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

func (s *stage) Surroundings() app.Surroundings {
	return app.Surroundings{Query: s.query, Cores: 3, Handover: s.handover}
}
func (s *stage) Listen(listen func(action.Event))     { s.listen = listen }
func (s *stage) WriteURL(query string, _ bool)        { s.locked(func() { s.query = query }) }
func (s *stage) Draw(map[string]*chart.Drawing) error { return nil }
func (s *stage) ForgetFile(id int)                    { s.locked(func() { s.files[id] = nil }) }
func (s *stage) Storage() scenario.Storage            { return &s.store }
func (s *stage) GuardLeaving(on bool)                 { s.locked(func() { s.guarded = on }) }
func (s *stage) Select(id string)                     { s.locked(func() { s.selected = id }) }

func (s *stage) Patch(id, html string) {
	if strings.Contains(html, "Something is wrong with this page") {
		s.t.Errorf("an action was not understood: %s", html)
	}
	s.locked(func() { s.regions[id] = html })
}

func (s *stage) OpenFile(id int, text app.Stretch) io.ReadCloser {
	content, _ := s.ReadFile(id, int(text.To))
	return io.NopCloser(bytes.NewReader(content[text.From:]))
}

func (s *stage) Copy(text string) bool {
	s.locked(func() { s.copied = text })
	return !s.noClipboard
}

func (s *stage) CopyHTML(html, _ string) bool { return s.Copy(html) }

func (s *stage) OpenTab(address string) bool { return s.OpenTabWith(address, "", nil) }

func (s *stage) OpenTabWith(address, _ string, table []byte) bool {
	s.locked(func() { s.tab, s.handed = address, string(table) })
	return true
}

func (s *stage) Print() { s.locked(func() { s.printed++ }) }

func (s *stage) PageData() []byte {
	data, _ := wire.Append(nil, &app.Data{Calculator: s.c, Version: "1.2.3"})
	return data
}

func (s *stage) Post(message []byte, _ string) {
	s.locked(func() { s.posts = append(s.posts, string(message)) })
}

func (s *stage) SetState(state, _ string, _, _ bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.state = state; state == "ready" {
		s.final = append(s.final, s.regions["headline"])
	}
}

func (s *stage) Download(name string, parts ...[]byte) {
	s.names = append(s.names, name)
	s.downloads = append(s.downloads, string(slices.Concat(parts...)))
}

// Picture takes a drawing's option for its picture.
func (s *stage) Picture(drawing *chart.Drawing, _ string) (picture []byte, err error) {
	s.locked(func() { err = s.pictureProblem })
	return drawing.Option, err
}

func (s *stage) KeepFile(content []byte) (id int) {
	s.locked(func() { id, s.files = len(s.files), append(s.files, content) })
	return id
}

func (s *stage) ReadFile(id, limit int) (content []byte, err error) {
	s.locked(func() { content = s.files[id] })
	return content[:min(limit, len(content))], nil
}

func (s *stage) SpawnModel(events wasmworker.Events) wasmworker.Worker {
	go events.Ready()
	server := work.NewServer()
	s.locked(func() {
		s.workers++
		if s.isFull {
			server = fullwork.NewServer()
		}
	})
	return stageWorker{s, server, events}
}

func (s *stage) LoadWorkbookReader() (wasmworker.Spawn, error) {
	return func(events wasmworker.Events) wasmworker.Worker {
		go events.Ready()
		s.locked(func() { s.workers, s.bookWorkers = s.workers+1, s.bookWorkers+1 })
		return stageWorker{s, bookwork.NewServer(), events}
	}, nil
}

// stageWorker answers even after it is terminated, as late as its stage says.
type stageWorker struct {
	*stage
	server *wasmworker.Server
	events wasmworker.Events
}

func (w stageWorker) Terminate() { w.locked(func() { w.workers-- }) }

func (w stageWorker) Post(job []byte, files []wasmworker.File) {
	w.locked(func() {
		for _, file := range files {
			w.server.Keep(file.Key, w.files[file.ID])
		}
		time.AfterFunc(w.delay(string(job)), func() { w.events.Reply(w.server.Answer(job)) })
	})
}
