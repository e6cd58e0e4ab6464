package main

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// memoryLeft returns usualMemory, or less under `ulimit -v` or `ulimit -d`. The
// former also counts the addresses that the runtime only reserves: over 1 GB.
func memoryLeft() int64 {
	left := int64(usualMemory)
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_DATA, &limit) == nil && limit.Cur < usualMemory {
		left = int64(limit.Cur)
	}
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) == nil && limit.Cur < math.MaxInt64 {
		var pages int64
		statm, _ := os.ReadFile("/proc/self/statm")
		_, _ = fmt.Sscan(string(statm), &pages) // without it, the limit alone is the best guess
		left = min(left, int64(limit.Cur)-pages*int64(os.Getpagesize()))
	}
	const step = 64 << 20 // for round limits
	return max(left/step, 1) * step
}
