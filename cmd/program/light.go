//go:build js && light

package main

import (
	"bankrisk/wasmworker/work"
	"bankrisk/web/app"
)

// The light program has the calculators that need no file, and no reader of files.
var newServer, start = work.NewServer, app.StartLight
