package main

import (
	"bufio"
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"dyadic/internal/about"
)

// With this variable set, the test binary is the dyadic command.
const asCommand = "DYADIC_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// A folder is the working directory of the commands of one test.
type folder struct {
	*testing.T
	dir string
}

func newFolder(t *testing.T, files map[string]string) folder {
	f := folder{t, t.TempDir()}
	for name, text := range files {
		f.write(name, text)
	}
	return f
}

func (f folder) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f folder) write(name, text string) {
	path := filepath.Join(f.dir, name)
	f.check(os.MkdirAll(filepath.Dir(path), 0o700))
	f.check(os.WriteFile(path, []byte(text), 0o600))
}

func (f folder) read(name string) string {
	text, err := os.ReadFile(filepath.Join(f.dir, name))
	f.check(err)
	return string(text)
}

func (f folder) command(args ...string) *exec.Cmd {
	self, err := os.Executable()
	f.check(err)
	ctx, cancel := context.WithTimeout(f.Context(), 2*time.Minute)
	f.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, self, args...)
	cmd.Dir = f.dir
	cmd.Env = append(os.Environ(), asCommand+"=1", "GORACE=atexit_sleep_ms=0",
		"DYADIC_MEMORY=", "DYADIC_SECONDS=", "DYADIC_ROOT=", "JUPYTER_DATA_DIR="+f.dir)
	return cmd
}

// A call is a command line, with "," between arguments, and what it must do.
// The outputs are regular expressions; "" stands for no output at all.
type call struct {
	line           string
	status         int
	stdout, stderr string
}

func (f folder) expect(stdin string, calls ...call) {
	f.Helper()
	for _, c := range calls {
		var stdout, stderr strings.Builder
		cmd := f.command(strings.FieldsFunc(c.line, func(r rune) bool { return r == ',' })...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
		err := cmd.Run()
		if cmd.ProcessState.ExitCode() != c.status || !matches(c.stdout, stdout.String()) || !matches(c.stderr, stderr.String()) {
			f.Errorf("want %#v\ngot %v, and on standard output:\n%s\nand on standard error:\n%s", c, err, &stdout, &stderr)
		}
	}
}

func matches(pattern, text string) bool {
	return (pattern == "") == (text == "") && regexp.MustCompile("(?s)"+pattern).MatchString(text)
}

// notebook returns a notebook of code cells, the first tagged "parameters".
func notebook(sources ...string) string {
	cells := make([]map[string]any, len(sources))
	for i, source := range sources {
		cells[i] = map[string]any{"cell_type": "code", "source": source}
	}
	cells[0]["metadata"] = map[string]any{"tags": []string{"parameters"}}
	text, _ := json.Marshal(map[string]any{"nbformat": 4, "nbformat_minor": 5, "cells": cells})
	return string(text)
}

func TestHelpAndVersion(t *testing.T) {
	f := newFolder(t, nil)
	f.expect("",
		call{"--version", 0, "^dyadic " + regexp.QuoteMeta(about.Version) + "\n$", ""},
		call{"--help", 0, "dyadic eval .*dyadic check .*DYADIC_ROOT.*Exit status", ""},
		call{"", 2, "", "Usage:"},
		call{"evaluate", 2, "", `no command "evaluate"`},
		call{"run,-h", 0, `FILE\.dy.*FILE\.ipynb.*--set`, ""},
	)
	for _, c := range commands {
		f.expect("", call{c.name + ",--help", 0, "^Usage:\n  dyadic " + c.name, ""})
	}
}

func TestTheExamplesInTheHelpRun(t *testing.T) {
	examples := regexp.MustCompile(`(?m)^  dyadic eval '(.*)'$`).FindAllStringSubmatch(usage(), -1)
	if len(examples) == 0 {
		t.Fatal("the help has no examples")
	}
	for _, example := range examples {
		if out, err := newFolder(t, nil).command("eval", example[1]).CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", example[1], err, out)
		}
	}
}

func TestWrongCallsExitWith2(t *testing.T) {
	f := newFolder(t, nil)
	for line, want := range map[string]string{
		"eval":                         "one argument",
		"eval,1,+,1":                   "one argument",
		"run":                          "one file",
		"run,a.dy,b.dy":                "one file",
		"run,a.dy,--set,n=1":           "for notebooks",
		"run,a.ipynb,--set,n":          "NAME=EXPR",
		"run,a.ipynb,--set,n=":         "NAME=EXPR",
		"run,a.ipynb,--set,1n=2":       "NAME=EXPR",
		"run,a.ipynb,--timeout,-1":     "give seconds",
		"run,a.ipynb,--unknown":        "unknown",
		"run,a.ipynb,-o":               "needs an argument",
		"run,a.ipynb,-o=":              "name a file",
		"check":                        "at least one notebook",
		"check,--timeout,soon,a.ipynb": "give seconds",
		"kernel":                       "connection file",
		"install,here":                 "--prefix",
	} {
		f.expect("", call{line, 2, "", want + ".*Usage:"})
	}
}

func TestEval(t *testing.T) {
	newFolder(t, nil).expect("",
		call{"eval,pdnf(a & b | ~b & c)", 0, `^a & b \| a & c \| ~b & c\n$`, ""},
		call{"eval,-1", 0, "^-1\n$", ""},
		call{`eval,print("a"); "b"`, 0, "^a\n\"b\"\n$", ""},
		call{"eval,1;", 0, "", ""},
		call{"eval,1..5000", 0, `^\[1(, \d+)+, 5000\]\n$`, ""},
		call{"eval,print(1); 1 / 0", 1, "^1\n$", `1 / 0.*\^.*ValueError`},
		call{"eval,(1 +", 1, "", "SyntaxError"},
	)
}

func TestRunScript(t *testing.T) {
	f := newFolder(t, map[string]string{
		"good.dy":   "\ufeffx = 6\r\nprint(x)\r\nx * 7\r\n",
		"utf16.dy":  "\xff\xfe4\x002\x00",
		"latin1.dy": "\"caf\xe9\"",
		"-bad.dy":   "1\nassert 1 > 2",
	})
	f.expect("2^10",
		call{"run,good.dy", 0, "^6\n42\n$", ""},
		call{"run,utf16.dy", 0, "^42\n$", ""},
		call{"run,latin1.dy", 0, "caf", `^latin1\.dy: `},
		call{"run,-", 0, "^1024\n$", ""},
		call{"run,--,-bad.dy", 1, "", `-bad\.dy.*2.*AssertionError`},
		call{"run,absent.dy", 1, "", `absent\.dy`},
		call{"run,.", 1, "", "^dyadic run: "},
	)
}

func TestRunWritesANotebookOnlyWhereItIsTold(t *testing.T) {
	in := notebook("n = 6", `print("hello"); n * 7`)
	f := newFolder(t, map[string]string{"in.ipynb": in})
	f.expect("",
		call{"run,in.ipynb", 0, "^hello\n42\n$", ""},
		call{"run,in.ipynb,-o,-", 0, `^\{\n "cells".*"42".*\}\n$`, ""},
		call{"run,--set,n=2,in.ipynb", 0, "^hello\n14\n$", ""},
		call{"run,in.ipynb,--set,m=2", 0, "42", "does not assign m"},
		call{"run,in.ipynb,-o,absent/out.ipynb", 1, "", "cannot write absent"},
		call{"run,in.ipynb,-o,.", 1, "", "is a folder"},
	)
	if entries, _ := os.ReadDir(f.dir); len(entries) != 1 || f.read("in.ipynb") != in {
		t.Errorf("something was written: %v", entries)
	}
	f.expect("", call{"run,in.ipynb,-o,out.ipynb", 0, "42", ""}, call{"run,out.ipynb,-o,in.ipynb", 0, "42", ""})
	if out := f.read("out.ipynb"); !strings.Contains(out, `"42"`) || f.read("in.ipynb") != out {
		t.Errorf("a second run changed\n%s\nto\n%s", out, f.read("in.ipynb"))
	}
}

func TestANotebookRunsInItsFolder(t *testing.T) {
	in := notebook(`load("lib.dy"); n`)
	newFolder(t, map[string]string{"a/IN.IPYNB": in, "a/lib.dy": "n = 1", "b/in.ipynb": in, "b/lib.dy": "n = 2"}).expect("",
		call{"run,a/IN.IPYNB,-o,a/IN.IPYNB", 0, "^1\n$", ""},
		call{"run,b/in.ipynb,-o,b/in.ipynb", 0, "^2\n$", ""},
		call{"check,a/IN.IPYNB,b/in.ipynb", 0, "^a/IN.IPYNB: ok\nb/in.ipynb: ok\n$", ""},
	)
}

func TestANotebookThatFails(t *testing.T) {
	newFolder(t, map[string]string{
		"fails.ipynb":  notebook("1", "assert 1 > 2", "3"),
		"hangs.ipynb":  notebook("limits(seconds=1000); while true { }", "2"),
		"python.ipynb": `{"nbformat": 4, "metadata": {"kernelspec": {"name": "python3"}}}`,
		"broken.ipynb": "{\n]",
	}).expect("",
		call{"run,fails.ipynb,-o,out.ipynb", 1, "^1\n$", `fails.ipynb: cell 2 \(assert 1 > 2\) failed.*AssertionError`},
		call{"check,out.ipynb", 1, `^out.ipynb: cell 3 \(3\) has no stored result`, ""},
		call{"run,fails.ipynb,--allow-errors", 0, "^1\n3\n$", "AssertionError"},
		call{"run,hangs.ipynb,--allow-errors,--timeout,0.05", 1, "", "cell 1 .* time-out of 50ms"},
		call{"check,hangs.ipynb,--timeout,50ms", 1, "LimitError", "time-out of 50ms"},
		call{"run,python.ipynb", 1, "", `for the kernel "python3"`},
		call{"run,broken.ipynb", 1, "", "line 2, column 1: broken JSON"},
	)
}

func TestCheckShowsWhatChangedAndWritesNothing(t *testing.T) {
	f := newFolder(t, map[string]string{
		"n.dy": "n = 6", "good.ipynb": notebook("1 + 1"), "stale.ipynb": notebook(`load("n.dy");`, "n * 7", "n > 0"),
	})
	f.expect("", call{"run,good.ipynb,-o,good.ipynb", 0, "2", ""}, call{"run,stale.ipynb,-o,stale.ipynb", 0, "42", ""})
	f.write("n.dy", "n = 7")
	before := f.read("stale.ipynb")
	f.expect("",
		call{"check,stale.ipynb,good.ipynb", 1, `^stale.ipynb: cell 2 \(n \* 7\) changed:\n  - 42\n  \+ 49\ngood.ipynb: ok\n$`, ""},
		call{"check,absent.ipynb,good.ipynb", 1, "^good.ipynb: ok\n$", "absent.ipynb"},
	)
	if f.read("stale.ipynb") != before {
		t.Error("check wrote the notebook")
	}
}

func TestCtrlCEndsAScript(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent an interrupt")
	}
	f := newFolder(t, nil)
	var stderr strings.Builder
	cmd := f.command("eval", `print("started"); while true { }`)
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	f.check(err)
	f.check(cmd.Start())
	_, err = bufio.NewReader(stdout).ReadString('\n')
	f.check(err)
	f.check(cmd.Process.Signal(os.Interrupt))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 1 || !strings.Contains(stderr.String(), "KeyboardInterrupt") {
		t.Errorf("got %v and\n%s", err, &stderr)
	}
}
