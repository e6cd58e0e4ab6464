package process

import "syscall"

// dieWithParent covers the case in which we are killed and cannot clean up.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }
