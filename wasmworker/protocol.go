// Package wasmworker carries jobs from the page's thread to Web Workers: the
// protocol, the pool, and sweeps spread over the pool. The package work answers the jobs.
package wasmworker

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"

	"bankrisk/internal/calc"
)

// File names a user's file. Its bytes stay outside Go on the page's thread,
// and go to a worker with the first job that needs them.
type File struct {
	Key  string // of the File input, or BatchKey
	ID   int    // new for every file loaded
	Name string
}

// Subject is what a job is about.
type Subject struct {
	In    calc.Values
	Files []File
}

// job is the message to a worker.
type job struct {
	Call              string
	Calculator, Query string
	Files             []File
	Args              json.RawMessage
}

// reply is the JSON part of the message from a worker. The body's arrays follow it as raw bytes.
type reply struct {
	Refusal *calc.FieldError `json:",omitempty"`
	Error   string           `json:",omitempty"`
	Body    json.RawMessage  `json:",omitempty"`
}

// bulky is a reply's body with arrays of floats, which are slow as JSON and may hold NaN.
type bulky interface{ arrays() []*[]float64 }

// textual is a reply's body with a long text, which follows the arrays.
type textual interface{ text() *[]byte }

// Call is one kind of job, with arguments A and an answer R.
type Call[A, R any] struct {
	Name   string
	Urgent bool // goes ahead of waiting jobs
}

// Do runs the job on a worker and waits for its answer.
func (c Call[A, R]) Do(ctx context.Context, pool *Pool, about Subject, args A) (answer R, err error) {
	message, err := c.Message(about, args)
	if err == nil {
		message, err = pool.run(ctx, message, about.Files, c.Urgent)
	}
	if err == nil {
		err = decodeReply(message, &answer)
	}
	return answer, err
}

// Message returns the job as a worker receives it.
func (c Call[A, R]) Message(about Subject, args A) ([]byte, error) {
	return encodeJob(c.Name, about, args)
}

func encodeJob(call string, about Subject, args any) (message []byte, err error) {
	j := job{Call: call, Files: about.Files}
	if c := about.In.Calculator(); c != nil {
		j.Calculator, j.Query = c.ID, about.In.Query()
	}
	if j.Args, err = json.Marshal(args); err != nil {
		return nil, err
	}
	return json.Marshal(j)
}

// encodeReply returns the message that carries a job's answer, given by pointer, or its error.
func encodeReply(answer any, err error) []byte {
	var r reply
	if err == nil {
		r.Body, err = json.Marshal(answer)
	}
	if err != nil {
		r.Refusal, _ = errors.AsType[*calc.FieldError](err)
		r.Error, answer = err.Error(), nil
	}
	head, _ := json.Marshal(r) // strings and valid JSON cannot fail
	message := append(binary.LittleEndian.AppendUint32(nil, uint32(len(head))), head...)
	if b, ok := answer.(bulky); ok {
		for _, array := range b.arrays() {
			message = AppendFloats(binary.LittleEndian.AppendUint32(message, uint32(len(*array))), *array)
		}
	}
	if t, ok := answer.(textual); ok {
		message = append(message, *t.text()...)
	}
	return message
}

// AppendFloats appends numbers as the bytes of a Float64Array.
func AppendFloats(bytes []byte, floats []float64) []byte {
	for _, x := range floats {
		bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(x))
	}
	return bytes
}

func decodeReply(message []byte, answer any) error {
	take := func(size int) []byte {
		n := 4 + size*int(binary.LittleEndian.Uint32(message))
		part := message[4:n]
		message = message[n:]
		return part
	}
	var r reply
	switch err := json.Unmarshal(take(1), &r); {
	case err != nil:
		return err
	case r.Refusal != nil:
		return r.Refusal
	case r.Error != "":
		return errors.New(r.Error)
	}
	if err := json.Unmarshal(r.Body, answer); err != nil {
		return err
	}
	if b, ok := answer.(bulky); ok {
		for _, array := range b.arrays() {
			raw := take(8)
			*array = make([]float64, len(raw)/8)
			for i := range *array {
				(*array)[i] = math.Float64frombits(binary.LittleEndian.Uint64(raw[8*i:]))
			}
		}
	}
	if t, ok := answer.(textual); ok {
		*t.text() = message
	}
	return nil
}
