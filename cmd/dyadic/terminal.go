package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"dyadic/internal/cell"
)

// A terminal is the output of a cell on the command line. It shows progress only
// where standard error is a screen.
type terminal struct {
	mu     sync.Mutex
	screen bool
	shown  int   // the width of the progress line
	err    error // from writing to standard output
}

func newTerminal() *terminal {
	info, err := os.Stderr.Stat()
	return &terminal{screen: err == nil && info.Mode()&os.ModeCharDevice != 0}
}

func (t *terminal) Stream(name, text string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.wipe()
	if name == "stderr" {
		fmt.Fprint(os.Stderr, text)
	} else if _, err := io.WriteString(os.Stdout, text); err != nil {
		t.err = err
	}
}

func (t *terminal) Display(b cell.Bundle) {
	t.Stream("stdout", strings.TrimSuffix(b["text/plain"], "\n")+"\n")
}

func (t *terminal) Progress(line string) {
	const widest = 79 // a line that wraps cannot be wiped
	t.mu.Lock()
	defer t.mu.Unlock()
	t.wipe()
	if runes := []rune(line); t.screen {
		t.shown = min(len(runes), widest)
		fmt.Fprint(os.Stderr, string(runes[:t.shown]))
	}
}

func (t *terminal) wipe() {
	if t.shown > 0 {
		fmt.Fprint(os.Stderr, "\r"+strings.Repeat(" ", t.shown)+"\r")
		t.shown = 0
	}
}
