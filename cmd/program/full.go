//go:build js && !light

package main

import (
	"bankrisk/wasmworker/fullwork"
	"bankrisk/web/app/full"
)

// The full program has everything but workbooks.
var newServer, start = fullwork.NewServer, full.Start
