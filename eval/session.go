// Package eval runs the Dyadic language.
//
// A [Session] holds the variables of one notebook and runs its cells. A value is
// anything that can write itself as source text: the types of the algebra
// packages serve as they are, beside the strings, lists and maps of
// internal/value.
//
// A subject joins the language from the init function of its lib_*.go file:
//
//   - define adds a built-in to the one table that feeds calls, completion, help
//     and the reference page (builtin.go); its arguments come from a call (call.go);
//   - defineKind names a type and says how len, indexing, loops, subs and
//     map keys treat it (kind.go);
//   - operatorRules gives operators to new types, and formRules lets the
//     connectives keep a Boolean form (ops.go, ops_boolean.go);
//   - declarations gives the statements int and symbol their values (exec.go).
//
// Errors unwind: fail and must stop the cell, as the end of its budget does, and
// [Session.Execute] adds the place and the calls that led there. The tests are
// scripts in testdata; script_test.go and interrupt_test.go give their formats.
package eval

import (
	"context"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
	"dyadic/display"
	"dyadic/eval/syntax"
	"dyadic/internal/cell"
	"dyadic/internal/value"
	"dyadic/internal/view"
)

// Config sets up a session.
type Config struct {
	// Dir is the folder that relative paths start from; by default the current one.
	Dir string
}

// A Session holds variables from one cell to the next. Its methods must not be
// called at the same time; separate sessions are independent.
type Session struct {
	dir      string
	globals  map[string]value.Value
	limits   budget.Limits
	ceilings ceilings
}

var _ cell.Interpreter = (*Session)(nil)

// New returns a session without variables. It obeys DYADIC_MEMORY,
// DYADIC_SECONDS and DYADIC_ROOT; if one is malformed, every cell says so.
func New(config Config) *Session {
	s := &Session{dir: config.Dir, globals: map[string]value.Value{}, ceilings: readCeilings()}
	s.limits = s.ceilings.initial()
	return s
}

// A thread is the state of one running cell.
type thread struct {
	session *Session
	b       *budget.Budget
	out     cell.Output
	plain   bool // the output takes only text

	here    place   // what is being evaluated
	callers []place // the calls that led here, outermost first
	scope   *scope  // nil at the top level
	depth   int
	loads   int // scripts that are being loaded
	printed int
	// journal holds what the current top-level statement has overwritten.
	journal map[string]value.Value
}

// Execute runs a cell and returns the forms of its result, if it has one.
func (s *Session) Execute(ctx context.Context, request cell.Request, out cell.Output) (result cell.Bundle, failure *cell.Error) {
	t := &thread{session: s, out: out, plain: request.Plain, journal: map[string]value.Value{}}
	ctx, cancel := s.ceilings.bound(ctx)
	defer cancel()
	err := guard(ctx, s.limits, func(b *budget.Budget) {
		t.b = b
		defer reportProgress(b, out)()
		result = t.runCell(request)
	})
	if err == nil {
		return result, nil
	}
	t.rollBack()
	failure = t.describe(err)
	if failure.Name == limitError {
		t.scope = nil
		debug.FreeOSMemory()
	}
	return nil, failure
}

func (t *thread) runCell(request cell.Request) cell.Bundle {
	if err := t.session.ceilings.err; err != nil {
		fail(valueError, "%v", err)
	}
	block := t.parse(request.Name, request.Code)
	if request.Expression && (len(block.Args) != 1 || block.Args[0].Kind >= syntax.Block) {
		fail(syntaxError, "expected one expression")
	}
	var result value.Value
	for _, statement := range block.Args {
		_, result = t.exec(statement)
		clear(t.journal)
	}
	none, isNone := result.(value.None)
	if result == nil || block.Text == ";" || request.Silent || isNone && none.Quiet && !request.Expression {
		return nil
	}
	if !request.Expression {
		t.session.globals["_"] = result
	}
	t.at(block.Args[len(block.Args)-1])
	return t.render(result)
}

// render gives the forms of a cell's result.
func (t *thread) render(v value.Value) cell.Bundle {
	if !t.plain || isDisplay(v) {
		return must(display.Show(t.b, v, display.Options{}))
	}
	if none, ok := v.(value.None); ok && none.Why != "" {
		t.write("stderr", none.Why+"\n")
	}
	return cell.Bundle{"text/plain": source.Text(t.b, v)}
}

// isDisplay reports whether v was asked for only to be looked at, so that a
// terminal shows more than its text.
func isDisplay(v value.Value) bool {
	switch view.Of(v).(type) {
	case view.Truth, view.Karnaugh:
		return true
	}
	_, explained := v.(value.Explanation)
	return explained
}

// parse makes code the current script.
func (t *thread) parse(name, code string) *syntax.Node {
	if strings.Contains(code, "\r") { // far quicker than Replace on a long cell
		code = lineEnds.Replace(code)
	}
	t.here = place{script: &script{name: name, text: code}}
	if len(code) > maxCell {
		budget.Refuse("the code is longer than %d MB; split it, or load its data from a file", maxCell>>20)
	}
	block, err := syntax.Parse(t.b, t.here.script.text)
	if err != nil {
		t.at(&syntax.Node{Start: err.Start, End: err.End})
		if err.Limit {
			budget.Refuse("%v", err)
		}
		fail(syntaxError, "%v", err)
	}
	return block
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// write prints text on a stream.
func (t *thread) write(stream, text string) {
	t.spend(len(text))
	t.out.Stream(stream, text)
}

// show emits rich output.
func (t *thread) show(bundle cell.Bundle) {
	if t.plain {
		t.write("stdout", strings.TrimSuffix(bundle["text/plain"], "\n")+"\n")
		return
	}
	for _, form := range bundle {
		t.spend(len(form))
	}
	t.out.Display(bundle)
}

// notice tells the user of something that is no error.
func (t *thread) notice(text string) { t.write("stderr", text+"\n") }

func (t *thread) spend(bytes int) {
	if t.printed += bytes; t.printed > maxPrinted {
		budget.Refuse("the cell has printed more than %d MB; print less, or write the value to a file with save", maxPrinted>>20)
	}
}

// reportProgress sends the budget's status to out once the cell has run for a
// second, until stop is called.
func reportProgress(b *budget.Budget, out cell.Output) (stop func()) {
	var mu sync.Mutex
	var timer *time.Timer
	start, shown, stopped := time.Now(), "", false
	mu.Lock()
	defer mu.Unlock()
	timer = time.AfterFunc(time.Second, func() {
		mu.Lock()
		defer mu.Unlock()
		if stopped {
			return
		}
		line := "running for " + time.Since(start).Truncate(time.Second).String()
		if status := b.Status(); status != "" {
			line += ": " + status
		}
		if line != shown {
			shown = line
			out.Progress(line)
		}
		timer.Reset(250 * time.Millisecond)
	})
	return func() {
		mu.Lock()
		defer mu.Unlock()
		stopped = true
		timer.Stop()
		if shown != "" {
			out.Progress("")
		}
	}
}
