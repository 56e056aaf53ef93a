package wasmworker

import (
	"fmt"
	"reflect"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/wire"
)

// Server is the worker's side: it answers one job at a time.
type Server struct {
	// Lookup finds the calculator that a job is about.
	Lookup func(id string) (*calc.Calculator, error)

	// OnProgress is called a few times a second during long work on a large file, with the share that is done. It may be nil.
	OnProgress func(share float64)

	reported time.Time // when it was last called
	handlers map[string]handler
	uploads  map[string]*calc.Upload // the last file for each key
}

type handler struct {
	answer func(in Inputs, args []byte) (any, error)
	types  [2]reflect.Type // of the arguments and the answer; a test checks that they travel whole
}

// Inputs is a job's Subject as the worker has it.
type Inputs struct {
	calc.Values
	Files []*calc.Upload // those that are no input of the calculator, in the Subject's order
}

// Handle makes the server answer a call.
func Handle[A, R any](s *Server, call Call[A, R], answer func(Inputs, A) (R, error)) {
	if s.handlers == nil {
		s.handlers, s.uploads = map[string]handler{}, map[string]*calc.Upload{}
	}
	h := handler{types: [2]reflect.Type{reflect.TypeFor[A](), reflect.TypeFor[R]()}}
	h.answer = func(in Inputs, raw []byte) (any, error) {
		var args A
		if err := wire.Read(raw, &args); err != nil {
			return nil, err
		}
		result, err := answer(in, args)
		return &result, err
	}
	s.handlers[call.Name] = h
}

// Keep holds a file's bytes for the jobs that follow.
func (s *Server) Keep(key string, bytes []byte) {
	const large = 500 << 10 // work on a smaller file ends before its progress could be read
	upload := &calc.Upload{Bytes: bytes}
	if len(bytes) > large {
		upload.OnProgress = s.report
	}
	s.uploads[key] = upload
}

func (s *Server) report(share float64) {
	const interval = 150 * time.Millisecond
	if s.OnProgress != nil && time.Since(s.reported) > interval {
		s.reported = time.Now()
		s.OnProgress(share)
	}
}

// Answer returns the reply to a job's message.
func (s *Server) Answer(message []byte) []byte { return encodeReply(s.answer(message)) }

func (s *Server) answer(message []byte) (any, error) {
	var j job
	if err := wire.Read(message, &j); err != nil {
		return nil, err
	}
	h, known := s.handlers[j.Call]
	if !known {
		return nil, fmt.Errorf("%w: unknown job %q", calc.ErrInternal, j.Call)
	}
	var in Inputs
	if j.Calculator != "" {
		c, err := s.Lookup(j.Calculator)
		if err != nil {
			return nil, err
		}
		in.Values, err = c.Unpack(j.Inputs)
		if err != nil {
			return nil, err
		}
	}
	for _, file := range j.Files {
		upload := s.uploads[file.Key]
		upload.Name = file.Name
		if c := in.Calculator(); c != nil && c.Input(file.Key) != nil {
			in.Values = in.WithFile(file.Key, upload)
		} else {
			in.Files = append(in.Files, upload)
		}
	}
	return h.answer(in, j.Args)
}
