package main

// This file times a whole process without timing the harness.
//
// Linux counts a parent's memory towards the peak of its child, so the program is
// forked by a small shell. That shell exits, we adopt the fork, and it waits at a
// gate. The clock runs from the opening of the gate to the program's end. Whatever
// the program leaves running is adopted too, which is how strays are found. So
// nothing else in this process may have children during a measurement.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const (
	samplePeriod = 20 * time.Millisecond
	strayGrace   = 100 * time.Millisecond // for a process that was told to end
)

func (l launch) measure(ctx context.Context) (usage, error) {
	if err := unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0); err != nil {
		return usage{}, err
	}
	pid, gate, err := l.fork()
	if err != nil {
		return usage{}, err
	}
	limited, cancel := context.WithTimeout(ctx, l.limit)
	defer cancel()
	ended, sampled := make(chan struct{}), make(chan int64)
	go func() { sampled <- watch(limited, pid, ended) }()

	began := time.Now()
	err = errors.Join(gate.Close(), awaitEnd(pid))
	u := usage{seconds: time.Since(began).Seconds()}
	close(ended)
	u.peakBytes = <-sampled

	var status syscall.WaitStatus
	var resources syscall.Rusage
	_, reapErr := syscall.Wait4(pid, &status, 0, &resources)
	u.peakBytes = max(u.peakBytes, int64(resources.Maxrss)<<10) //nolint:unconvert // it has 32 bits on some machines
	u.exit, u.killed = status.ExitStatus(), status.Signaled() && limited.Err() != nil
	u.strays = killStrays()
	return u, errors.Join(err, reapErr, ctx.Err())
}

// fork returns a child of ours that becomes the program when gate is closed.
func (l launch) fork() (pid int, gate *os.File, err error) {
	script := `{ exec >stdout 2>stderr; read -r _ <&3; exec "$@" 3<&-; } & echo $!`
	if l.unlimitedStack {
		script = "ulimit -s unlimited || exit; " + script
	}
	waiting, gate, err := os.Pipe()
	if err != nil {
		return 0, nil, err
	}
	shell := exec.Command("/bin/sh", append([]string{"-c", script, "sh"}, l.argv...)...)
	shell.Dir, shell.ExtraFiles = l.dir, []*os.File{waiting}
	said, err := shell.CombinedOutput()
	if err = errors.Join(err, waiting.Close()); err == nil {
		pid, err = strconv.Atoi(string(bytes.TrimSpace(said)))
	}
	if err != nil {
		return 0, nil, fmt.Errorf("starting %s: %s: %w", l.argv[0], bytes.TrimSpace(said), errors.Join(err, gate.Close()))
	}
	return pid, gate, nil
}

// awaitEnd leaves the process unreaped, so that its id stays ours while it is watched.
func awaitEnd(pid int) error {
	for {
		if err := unix.Waitid(unix.P_PID, pid, new(unix.Siginfo), unix.WEXITED|unix.WNOWAIT, nil); !errors.Is(err, unix.EINTR) {
			return err
		}
	}
}

// watch kills a process when ctx ends. It returns the most memory seen in the process
// and its solvers together, since the kernel reports only the largest of them.
func watch(ctx context.Context, pid int, ended <-chan struct{}) (peak int64) {
	ticker := time.NewTicker(samplePeriod)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			peak = max(peak, resident(pid))
		case <-ctx.Done():
			_ = syscall.Kill(pid, syscall.SIGKILL) // it may have just ended
			return peak
		case <-ended:
			return peak
		}
	}
}

// resident sums the memory of a process and its descendants.
func resident(pid int) (total int64) {
	var size, pages int64
	if statm, err := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid)); err == nil {
		if _, err := fmt.Sscan(string(statm), &size, &pages); err == nil {
			total = pages * int64(os.Getpagesize())
		}
	}
	for _, child := range children(pid) {
		if !sharesMemory(pid, child) {
			total += resident(child)
		}
	}
	return total
}

// sharesMemory is true of a child between vfork and exec, which must not count twice.
func sharesMemory(pid, child int) bool {
	const compareMemory = 1 // KCMP_VM
	order, _, errno := unix.Syscall6(unix.SYS_KCMP, uintptr(pid), uintptr(child), compareMemory, 0, 0, 0)
	return errno == 0 && order == 0
}

func children(pid int) (all []int) {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid)) // the pattern is sound
	for _, list := range lists {
		ids, _ := os.ReadFile(list) // a thread that has ended has none
		for id := range strings.FieldsSeq(string(ids)) {
			if child, err := strconv.Atoi(id); err == nil {
				all = append(all, child)
			}
		}
	}
	return all
}

// killStrays reaps all that we have adopted, and counts those that had to be killed.
func killStrays() int {
	killed := map[int]bool{}
	for began := time.Now(); ; {
		switch pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil); {
		case errors.Is(err, syscall.ECHILD):
			return len(killed)
		case pid > 0:
			continue
		case time.Since(began) > 50*strayGrace: // one that cannot be found or killed
			return max(1, len(killed))
		case time.Since(began) > strayGrace:
			for _, child := range children(os.Getpid()) {
				killed[child] = true
				_ = syscall.Kill(child, syscall.SIGKILL) // it may have just ended
			}
		}
		time.Sleep(time.Millisecond)
	}
}
