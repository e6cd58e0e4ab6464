package process

import (
	"os/exec"
	"strconv"
	"syscall"
)

// Detach gives the program a process group of its own. Ctrl-C then reaches only
// us, and we decide when the program ends.
func Detach(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// Kill ends a detached program that was started, and all that it has started.
func Kill(cmd *exec.Cmd) error {
	if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
		return nil
	}
	return cmd.Process.Kill()
}
