package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// The results of a long document fill most of the heap, which would double between two collections. It is held to a limit
// instead, which follows what is in use. While that is little the limit stays at a floor, and the collector seldom runs.
const (
	memoryFloor    = 200 << 20
	memoryOverhead = 24 << 20  // of the runtime, and of spans that are partly empty
	mostGrowth     = 400 << 20 // so that a document at the limits fits into 4 GiB of addresses
)

func memoryLimit(inUse uint64) int64 {
	return int64(max(memoryFloor, inUse+min(inUse/2, mostGrowth)+memoryOverhead))
}

// isTuned reports whether the user has tuned the collector, which is then left alone.
func isTuned() bool { return os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" }

// collectLate lets a run that keeps next to nothing allocate 16 MB between two collections. A ballast would cause one at once.
func collectLate() {
	if !isTuned() {
		debug.SetGCPercent(400)
	}
}

// limitMemory sets the limit from now on.
var limitMemory = sync.OnceFunc(func() {
	if !isTuned() {
		debug.SetGCPercent(-1)
		followHeap(struct{}{})
	}
})

// followHeap sets the limit, and has itself called again after the next collection.
func followHeap(struct{}) {
	inUse := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(inUse)
	debug.SetMemoryLimit(memoryLimit(inUse[0].Value.Uint64()))
	runtime.AddCleanup(new(*byte), followHeap, struct{}{})
}
