package main

// This file turns a failed allocation into a message. A Go program cannot survive
// one, so under a cap on memory a copy of the program does the work.

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"runtime"
	"strconv"
	"syscall"
)

const supervisedMark = "STRATMIN_SUPERVISED"

// superviseUnderCap runs the command in a copy of the program, if memory is capped
// and this is not that copy.
func superviseUnderCap() (exit int, supervised bool) {
	if mark := os.Getenv(supervisedMark); mark != "" {
		// The runtime prints a crash on descriptor 2. Our own messages pass it by.
		descriptor, _ := strconv.Atoi(mark)
		syscall.CloseOnExec(descriptor)
		os.Stderr = os.NewFile(uintptr(descriptor), "/dev/stderr")
		_ = os.Unsetenv(supervisedMark)
		return 0, false
	}
	if !isCapped(syscall.RLIMIT_AS) && !isCapped(syscall.RLIMIT_DATA) {
		return 0, false
	}
	// A duplicate is inherited, like the descriptors behind a shell's <(…).
	messages, err := syscall.Dup(syscall.Stderr)
	if err != nil {
		return 0, false
	}
	var crash bytes.Buffer
	cmd := exec.Command("/proc/self/exe", os.Args[1:]...)
	cmd.Args[0] = os.Args[0]
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, &crash
	// With cgo, the C library would reserve 64 MB of addresses for each thread.
	cmd.Env = append(os.Environ(), supervisedMark+"="+strconv.Itoa(messages), "MALLOC_ARENA_MAX=1")
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	runtime.LockOSThread() // whose end would send that signal
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if cmd.Start() != nil {
		signal.Stop(signals)
		return 0, false
	}
	go func() { _ = cmd.Process.Signal(<-signals) }()
	_ = cmd.Wait() // the exit code tells all
	return exitOf(cmd.ProcessState, crash.Bytes()), true
}

func exitOf(state *os.ProcessState, crash []byte) int {
	outOfMemory := regexp.MustCompile(`out of memory|cannot allocate memory|failed to reserve|pthread_create failed|failed to create new OS thread`)
	switch {
	case outOfMemory.Match(crash):
		fmt.Fprintln(os.Stderr, "stratmin: the limit on memory was reached; `ulimit -v` or `ulimit -d` raises it")
		return exitLimit
	case len(crash) > 0:
		fmt.Fprintf(os.Stderr, "%s", crash)
		return exitBug
	case !state.Exited():
		return exitInterrupted
	}
	return state.ExitCode()
}

func isCapped(resource int) bool {
	var limit syscall.Rlimit
	return syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64
}
