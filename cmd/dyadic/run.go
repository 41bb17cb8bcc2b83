package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"dyadic/eval"
	"dyadic/internal/cell"
	"dyadic/internal/decode"
)

// evalCommand takes no flags, so that the code may begin with a minus.
func evalCommand(args []string) error {
	if len(args) != 1 {
		return usageError("give the code as one argument, in quotes")
	}
	if args[0] == "--help" || args[0] == "-h" {
		return flag.ErrHelp
	}
	return runCell("", args[0])
}

func runCommand(args []string) error {
	flags := flag.NewFlagSet("run", flag.ContinueOnError)
	forNotebook := addNotebookFlags(flags)
	files, err := parseFlags(flags, args)
	switch {
	case err != nil:
		return err
	case len(files) != 1:
		return usageError("give one file, or - for standard input")
	case isNotebook(files[0]):
		return runNotebook(files[0], forNotebook)
	case flags.NFlag() > 0:
		return usageError("the options are for notebooks, whose names end in .ipynb")
	}
	return runScript(files[0])
}

func runScript(path string) error {
	data, err := readScript(path)
	if err != nil {
		return err
	}
	code, guessed, err := decode.Text(data)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if guessed {
		fmt.Fprintf(os.Stderr, "%s: %s\n", path, decode.Guessed)
	}
	if path == "-" {
		path = ""
	}
	return runCell(path, code)
}

// readScript reads a little more than a cell may hold, and leaves the refusal to
// the language.
func readScript(path string) ([]byte, error) {
	const most = 1 << 29
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer file.Close() //nolint:errcheck // only read
	}
	return io.ReadAll(io.LimitReader(file, most))
}

// interruptible returns a context that Ctrl-C cancels.
func interruptible() (context.Context, func()) {
	signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	ctx, cancel := context.WithCancel(context.Background())
	context.AfterFunc(signalled, func() {
		cancel()
		stop() // a second Ctrl-C ends the process
	})
	return ctx, stop
}

func runCell(name, code string) error {
	ctx, stop := interruptible()
	defer stop()
	out := newTerminal()
	result, failure := eval.New(eval.Config{}).Execute(ctx, cell.Request{Code: code, Name: name, Plain: true}, out)
	if failure != nil {
		out.Stream("stderr", strings.Join(failure.Traceback, "\n")+"\n")
		return errReported
	}
	if result != nil {
		out.Display(result)
	}
	return out.err
}
