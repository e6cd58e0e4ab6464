//go:build unix

package process

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
)

// Detach gives the program a process group of its own. Ctrl-C then reaches only
// us, and we decide when the program ends.
func Detach(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
}

// Kill ends a detached program that was started, and all that it has started.
func Kill(cmd *exec.Cmd) error {
	err := syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	if errors.Is(err, syscall.ESRCH) {
		return os.ErrProcessDone
	}
	return err
}
