package main

// This file fits a run into the memory that it may use.

import (
	"os"
	"runtime/debug"

	"github.com/stratmin/stratmin/internal/fault"
)

// usualMemory is what the default limits are made for.
const usualMemory = 2 << 30

// tuneCollector lets most runs end before a collection could pay. The memory limit
// reins in the rest.
func tuneCollector() {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(400)
		debug.SetMemoryLimit(memoryLeft() / 2)
	}
}

// defaultLimits shrink with the memory, as a Go program cannot survive a failed
// allocation: a limit must end the run first.
func defaultLimits() fault.Limits {
	limits, left := fault.Limits{}.OrDefault(), memoryLeft()
	shrink := func(limit *int, needs int64) { *limit = int(int64(*limit) * min(left, needs) / needs) }
	shrink(&limits.FileSize, usualMemory)
	shrink(&limits.Nodes, usualMemory)
	shrink(&limits.States, usualMemory/4*3)
	return limits
}
