package kernel

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"dyadic/internal/cell"
)

// An execution is the content of an execute_request.
type execution struct {
	Code         string            `json:"code"`
	Silent       bool              `json:"silent"`
	StoreHistory bool              `json:"store_history"`
	StopOnError  bool              `json:"stop_on_error"`
	Expressions  map[string]string `json:"user_expressions"`
}

func (k *kernel) execute(ctx context.Context, r *request) (object, *cell.Error) {
	if r.aborted || k.life.Err() != nil {
		// With an execution_count, JupyterLab would number the cell as if it had run.
		return object{"status": "aborted"}, nil
	}
	in := execution{StoreHistory: true, StopOnError: true}
	failure := r.parse(&in)
	if failure == nil {
		failure = k.runCell(ctx, r, in)
	}
	if failure == nil {
		return object{
			"status": "ok", "execution_count": k.count,
			"user_expressions": k.evaluate(ctx, in.Expressions), "payload": []object{},
		}, nil
	}
	if !in.Silent {
		if in.StopOnError {
			k.queue.abortAfter(r)
		}
		k.publish(r.header, "error", errorContent(failure))
	}
	reply := errorReply(failure)
	reply["execution_count"] = k.count
	return reply, nil
}

// runCell runs the code and publishes all that comes of it, except a failure.
func (k *kernel) runCell(ctx context.Context, r *request, in execution) *cell.Error {
	code := cell.Request{Code: in.Code, Name: "cell", Silent: in.Silent}
	if in.Silent {
		_, failure := k.run(ctx, code, discard{})
		return failure
	}
	if in.StoreHistory {
		k.count++
		code.Name = fmt.Sprintf("In [%d]", k.count)
	}
	k.publish(r.header, "execute_input", object{"code": in.Code, "execution_count": k.count})
	out := k.newOutput(ctx, r)
	result, failure := k.run(ctx, code, out)
	out.close()
	if in.StoreHistory {
		k.history.add(entry{k.count, in.Code, result["text/plain"]})
	}
	if result != nil && failure == nil {
		k.publish(r.header, "execute_result", object{"execution_count": k.count, "data": result, "metadata": object{}})
	}
	return failure
}

func (k *kernel) run(ctx context.Context, code cell.Request, out cell.Output) (_ cell.Bundle, failure *cell.Error) {
	defer k.rescue(&failure)
	return k.interpreter.Execute(ctx, code, out)
}

// evaluate returns the values of user_expressions; each may fail on its own.
func (k *kernel) evaluate(ctx context.Context, expressions map[string]string) object {
	values := object{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		data, failure := k.run(ctx, cell.Request{Code: expressions[name], Name: name, Expression: true}, discard{})
		if failure != nil {
			values[name] = errorReply(failure)
		} else {
			values[name] = object{"status": "ok", "data": orEmpty(data), "metadata": object{}}
		}
	}
	return values
}

// orEmpty keeps a missing bundle from being sent as null.
func orEmpty(data cell.Bundle) cell.Bundle {
	if data == nil {
		return cell.Bundle{}
	}
	return data
}

// discard is the output of code that must not be heard.
type discard struct{}

func (discard) Stream(_, _ string)  {}
func (discard) Display(cell.Bundle) {}
func (discard) Progress(string)     {}
