package kernel

import (
	"context"
	"os"
	"strconv"

	"golang.org/x/sys/windows"
)

// launcherPoll is how often, in milliseconds, a wait looks at its context.
const launcherPoll = 500

// watchLauncher waits on the two handles that Jupyter passes in place of
// signals: an event that it sets to interrupt, and its own process.
func watchLauncher(ctx context.Context, interrupt, end func()) {
	go func() {
		for signalled(ctx, "JPY_INTERRUPT_EVENT") {
			interrupt()
		}
	}()
	if signalled(ctx, "JPY_PARENT_PID") {
		end()
	}
}

// signalled waits for the handle in an environment variable. It reports false
// if ctx ends first, or if there is no such handle.
func signalled(ctx context.Context, variable string) bool {
	handle, err := strconv.ParseUint(os.Getenv(variable), 10, strconv.IntSize)
	if err != nil || handle == 0 {
		return false
	}
	for ctx.Err() == nil {
		event, err := windows.WaitForSingleObject(windows.Handle(handle), launcherPoll)
		if err != nil || event != uint32(windows.WAIT_TIMEOUT) {
			return err == nil && event == windows.WAIT_OBJECT_0
		}
	}
	return false
}
