package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"strings"

	"dyadic/internal/about"
	"dyadic/internal/cell"
)

// A handler returns the content of its reply, or nil if no reply is due.
type handler func(*kernel, context.Context, *request) (object, *cell.Error)

var shellHandlers = map[string]handler{
	"execute_request":     (*kernel).execute,
	"complete_request":    (*kernel).complete,
	"inspect_request":     (*kernel).inspect,
	"is_complete_request": (*kernel).isComplete,
	"history_request":     (*kernel).recall,
	"kernel_info_request": (*kernel).kernelInfo,
	"comm_info_request":   (*kernel).commInfo,
	"comm_open":           (*kernel).commOpen,
	"comm_msg":            (*kernel).ignore,
	"comm_close":          (*kernel).ignore,
	"shutdown_request":    (*kernel).shutdown, // deprecated here, but older clients send it
}

// controlHandlers run beside a cell, so they must not touch the interpreter.
var controlHandlers = map[string]handler{
	"kernel_info_request": (*kernel).kernelInfo,
	"interrupt_request":   (*kernel).interruptCell,
	"shutdown_request":    (*kernel).shutdown,
}

func (k *kernel) serveShell() {
	defer close(k.shellDone)
	for r := k.queue.pop(); r != nil; r = k.queue.pop() {
		// The request can be interrupted from before any client sees it busy.
		ctx, cancel := context.WithCancel(k.life)
		k.cancel.Store(&cancel)
		k.iopub.Pace(k.life)
		k.handle(ctx, r, shellHandlers[r.kind])
		cancel()
	}
}

func (k *kernel) serveControl(r *request) { k.handle(k.life, r, controlHandlers[r.kind]) }

// handle answers a request between a busy and an idle status.
func (k *kernel) handle(ctx context.Context, r *request, h handler) {
	k.publish(r.header, "status", object{"execution_state": "busy"})
	var content object
	var failure *cell.Error
	if h == nil {
		k.warn("ignored a message of the unknown type %.80q", r.kind)
	} else if content, failure = k.try(ctx, r, h); failure != nil {
		content = errorReply(failure)
	}
	if action, ok := strings.CutSuffix(r.kind, "_request"); ok && content != nil {
		r.route.Reply(k.wire.encode(r.prefix, action+"_reply", r.header, content))
	}
	k.publish(r.header, "status", object{"execution_state": "idle"})
	if r.kind == "shutdown_request" && failure == nil {
		k.end()
	}
}

func (k *kernel) try(ctx context.Context, r *request, h handler) (_ object, failure *cell.Error) {
	defer k.rescue(&failure)
	return h(k, ctx, r)
}

// rescue, when deferred, turns a panic into the failure of one request.
func (k *kernel) rescue(failure **cell.Error) {
	if r := recover(); r != nil {
		k.warn("panic: %v\n%s", r, debug.Stack())
		*failure = fail("InternalError", "%v; this is a fault in %s, and the variables are kept", r, about.DisplayName)
	}
}

// parse reads a request's content into the struct at v. Absent and null fields
// keep the values that they have.
func (r *request) parse(v any) *cell.Error {
	if r.oversize {
		return fail("LimitError", "the message is longer than %d MiB; split the cell, or load its data from a file",
			maxMessage>>20)
	}
	if err := json.Unmarshal(r.content, v); err != nil {
		return fail("ValueError", "malformed %s: %v", r.kind, err)
	}
	return nil
}

func fail(name, format string, args ...any) *cell.Error {
	e := &cell.Error{Name: name, Message: fmt.Sprintf(format, args...)}
	e.Traceback = []string{e.Error()}
	return e
}

func errorContent(e *cell.Error) object {
	return object{"ename": e.Name, "evalue": e.Message, "traceback": append([]string{}, e.Traceback...)}
}

func errorReply(e *cell.Error) object {
	content := errorContent(e)
	content["status"] = "error"
	return content
}

func (*kernel) kernelInfo(context.Context, *request) (object, *cell.Error) {
	return object{
		"status":                 "ok",
		"protocol_version":       protocolVersion,
		"implementation":         about.Name,
		"implementation_version": about.Version,
		"language_info":          about.LanguageInfo(),
		"banner": fmt.Sprintf("%s %s: exact algebra in base two. Type help() for the functions.",
			about.DisplayName, about.Version),
		"help_links":         []object{},
		"debugger":           false,
		"supported_features": []string{},
	}, nil
}

func (k *kernel) interruptCell(context.Context, *request) (object, *cell.Error) {
	k.interrupt()
	return object{"status": "ok"}, nil
}

// shutdown only answers; handle ends the kernel after the last idle. A restart
// is the same, since it is the launcher that starts the next process.
func (k *kernel) shutdown(_ context.Context, r *request) (object, *cell.Error) {
	var in struct {
		Restart bool `json:"restart"`
	}
	if failure := r.parse(&in); failure != nil {
		return nil, failure
	}
	content := object{"status": "ok", "restart": in.Restart}
	k.publish(r.header, "shutdown_reply", content) // for the other clients
	return content, nil
}

func (*kernel) commInfo(context.Context, *request) (object, *cell.Error) {
	return object{"status": "ok", "comms": object{}}, nil
}

// commOpen closes the comm at once: the kernel has no targets.
func (k *kernel) commOpen(_ context.Context, r *request) (object, *cell.Error) {
	var in struct {
		ID string `json:"comm_id"`
	}
	failure := r.parse(&in)
	if failure == nil {
		k.publish(r.header, "comm_close", object{"comm_id": in.ID, "data": object{}})
	}
	return nil, failure
}

func (*kernel) ignore(context.Context, *request) (object, *cell.Error) { return nil, nil }
