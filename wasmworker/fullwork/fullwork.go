// Package fullwork answers the jobs of the full program's workers: those of the light program, and those that read files.
package fullwork

import (
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/batchjob"
	"bankrisk/wasmworker/studyjob"
	"bankrisk/wasmworker/work"
)

// NewServer returns a server for all of those jobs.
func NewServer() *wasmworker.Server {
	s := work.NewServer()
	batchjob.AddTo(s)
	studyjob.AddTo(s)
	return s
}
