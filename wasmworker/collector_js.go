package wasmworker

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// collector decides when a worker collects its garbage: seldom, as its heap is small
// and a sweep makes much; but WebAssembly never gives memory back, and a file may be large.
// Go's memory limit will not do: once a file keeps the heap above it, the collector runs without pause.
type collector [2]metrics.Sample

func newCollector() *collector {
	debug.SetGCPercent(200)
	return &collector{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}}
}

// beforeJob collects if the heap is large, and has grown by a third.
func (c *collector) beforeJob() {
	metrics.Read(c[:])
	if heap, live := c[0].Value.Uint64(), c[1].Value.Uint64(); heap > max(48<<20, live+live/3) {
		runtime.GC()
	}
}
