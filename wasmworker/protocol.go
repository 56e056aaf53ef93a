// Package wasmworker carries jobs from the page's thread to Web Workers: the
// protocol, the pool, and sweeps spread over the pool. The package work answers the jobs.
package wasmworker

import (
	"context"
	"errors"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/wire"
)

// File names a user's file. Its bytes stay outside Go on the page's thread,
// and go to a worker with the first job that needs them.
type File struct {
	Key  string // of the File input, or of a tool that takes a file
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
	Call       string
	Calculator string
	Inputs     calc.Packed
	Files      []File
	Args       []byte
}

// reply is the message from a worker.
type reply struct {
	Refusal *calc.FieldError
	Error   string
	Body    []byte
}

// Call is one kind of job, with arguments A and an answer R.
type Call[A, R any] struct {
	Name   string
	Urgent bool // goes ahead of waiting jobs
}

// Do runs the job on a worker and waits for its answer.
func (c Call[A, R]) Do(ctx context.Context, pool *Pool, about Subject, args A) (answer R, err error) {
	message, err := c.Message(about, args)
	if err != nil {
		return answer, err
	}
	replied, err := pool.run(ctx, message, about.Files, c.Urgent)
	if err != nil {
		return answer, err
	}
	err = decodeReply(replied, &answer)
	return answer, err
}

// Message returns the job as a worker receives it.
func (c Call[A, R]) Message(about Subject, args A) ([]byte, error) {
	return encodeJob(c.Name, about, &args)
}

func encodeJob(call string, about Subject, args any) (message []byte, err error) {
	j := job{Call: call, Files: about.Files}
	if c := about.In.Calculator(); c != nil {
		j.Calculator, j.Inputs = c.ID, about.In.Pack()
	}
	j.Args, err = wire.Append(nil, args)
	if err != nil {
		return nil, err
	}
	return wire.Append(nil, &j)
}

// encodeReply returns the message that carries a job's answer, given by pointer, or its error.
func encodeReply(answer any, err error) []byte {
	var r reply
	if err == nil {
		r.Body, err = wire.Append(nil, answer)
	}
	if err != nil {
		r = reply{Error: err.Error()}
		r.Refusal, _ = errors.AsType[*calc.FieldError](err)
	}
	message, _ := wire.Append(nil, &r) // it holds no number
	return message
}

func decodeReply(message []byte, answer any) error {
	var r reply
	switch err := wire.Read(message, &r); {
	case err != nil:
		return err
	case r.Refusal != nil:
		return r.Refusal
	case r.Error != "":
		return errors.New(r.Error)
	}
	return wire.Read(r.Body, answer)
}
