//go:build unix

package kernel

import (
	"context"
	"errors"
	"os"
	"strconv"
	"syscall"
	"time"
)

// launcherPoll is how often the kernel looks whether its launcher is there.
const launcherPoll = 500 * time.Millisecond

// watchLauncher calls end when the process that Jupyter names in JPY_PARENT_PID
// is gone. Without that variable the kernel is meant to outlive its launcher.
// Interrupts come as signals here, so it has none to relay.
func watchLauncher(ctx context.Context, _, end func()) {
	launcher, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || launcher <= 0 {
		return
	}
	gone := departure(launcher)
	for !gone() {
		select {
		case <-ctx.Done():
			return
		case <-time.After(launcherPoll):
		}
	}
	end()
}

// departure returns a test of whether the launcher has exited.
func departure(launcher int) func() bool {
	parent := os.Getppid()
	missing := func() bool { return errors.Is(syscall.Kill(launcher, 0), syscall.ESRCH) }
	if parent == launcher || missing() && parent != 1 {
		// A change of parent shows even a launcher that has not been reaped, or
		// whose number belongs to another PID namespace.
		return func() bool { return os.Getppid() != parent }
	}
	return missing // a wrapper script stands between, or init has adopted the kernel
}
