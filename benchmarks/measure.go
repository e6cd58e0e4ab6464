package main

import "time"

// A launch is one run of a program, in a folder where its standard output and
// error become files of those names.
type launch struct {
	argv           []string
	dir            string
	limit          time.Duration // after which it is killed
	unlimitedStack bool
}

// A usage is what a launch has cost, and how it has ended.
type usage struct {
	seconds   float64
	peakBytes int64
	exit      int  // -1 after a signal
	killed    bool // by us, at the limit
	strays    int  // processes that outlived it
}
