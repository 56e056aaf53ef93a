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

// The places of a collector's samples.
const (
	heapBytes = iota // of all objects, garbage included
	liveBytes        // after the last collection
)

func newCollector() *collector {
	debug.SetGCPercent(200)
	return &collector{heapBytes: {Name: "/memory/classes/heap/objects:bytes"}, liveBytes: {Name: "/gc/heap/live:bytes"}}
}

// beforeJob collects if the heap is large, and has grown by a third.
func (c *collector) beforeJob() {
	metrics.Read(c[:])
	const largeHeap = 48 << 20
	heap := c[heapBytes].Value.Uint64()
	live := c[liveBytes].Value.Uint64()
	if heap > max(largeHeap, live+live/3) {
		runtime.GC()
	}
}
