//go:build !linux

package main

func memoryLeft() int64 { return usualMemory }

func superviseUnderCap() (exit int, supervised bool) { return 0, false }
