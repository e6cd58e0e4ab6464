//go:build !linux

package main

func memoryLeft() int64 { return usualMemory }
