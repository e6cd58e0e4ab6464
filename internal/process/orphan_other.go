//go:build unix && !linux

package process

import "syscall"

// dieWithParent does nothing: these systems have no signal for a parent's death.
func dieWithParent(*syscall.SysProcAttr) {}
