package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// The results of a long document fill most of the heap, which would double between two collections. It is held to a limit
// instead, which follows what is in use.
const (
	memoryFloor = 180 << 20 // while little is in use, the collector then seldom runs
	tightUpTo   = 125 << 20 // what some 80,000 steps keep
	mostGrowth  = 400 << 20 // so that a document at the limits fits into 4 GiB of addresses
)

// memoryLimit lets the heap grow by a fifth, and a larger one by more, since the time then matters most.
// The overhead is that of the runtime, and of spans that are partly empty.
func memoryLimit(inUse, overhead int64) int64 {
	growth := min(max(inUse/5, inUse-tightUpTo), mostGrowth)
	return max(memoryFloor, inUse+growth+overhead)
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
	read := func(name string) int64 {
		sample := []metrics.Sample{{Name: name + ":bytes"}}
		metrics.Read(sample)
		return int64(sample[0].Value.Uint64())
	}
	const classes = "/memory/classes/"
	overhead := read(classes+"total") - read(classes+"heap/objects") - read(classes+"heap/free") - read(classes+"heap/released")
	debug.SetMemoryLimit(memoryLimit(read("/gc/heap/live"), overhead))
	runtime.AddCleanup(new(*byte), followHeap, struct{}{})
}
