package kernel

import (
	"fmt"
	"strings"
	"testing"
)

func TestExecutePublishesInOrder(t *testing.T) {
	_, c := start(t)
	m := c.submit("stdout a;stderr b;show c;stdout d;value e")
	equalJSON(t, c.reply(c.Shell, m), `{"execution_count":1,"payload":[],"status":"ok","user_expressions":{}}`)
	equal(t, c.story(m), "busy, execute_input, stream a, stream b, display_data c, stream d, execute_result e, idle")
}

func TestFailureIsPublishedAndReplied(t *testing.T) {
	_, c := start(t)
	m := c.submit("stdout a;fail TypeError")
	equalJSON(t, c.reply(c.Shell, m), `{"ename":"TypeError","evalue":"as asked","execution_count":1,`+
		`"status":"error","traceback":["TypeError: as asked"]}`)
	equal(t, c.story(m), "busy, execute_input, stream a, error TypeError, idle")
}

func TestPanicFailsOnlyItsCell(t *testing.T) {
	_, c := start(t)
	equal(t, c.story(c.submit("stdout a;panic oops")), "busy, execute_input, stream a, error InternalError, idle")
	equal(t, c.story(c.submit("value 1")), "busy, execute_input, execute_result 1, idle")
}

func TestSilentAndStoreHistory(t *testing.T) {
	_, c := start(t)
	for _, step := range []struct {
		content object
		count   float64
		story   string
	}{
		{object{"code": "name"}, 1, "busy, execute_input, execute_result In [1] false, idle"},
		{object{"code": "name", "store_history": false}, 1, "busy, execute_input, execute_result cell false, idle"},
		{object{"code": "stdout a;show b;progress c;name", "silent": true, "store_history": true}, 1, "busy, idle"},
		{object{"code": "fail E", "silent": true}, 1, "busy, idle"},
		{object{"code": "", "store_history": nil}, 2, "busy, execute_input, idle"},
	} {
		m := c.send(c.Shell, "execute_request", step.content)
		equal(t, c.reply(c.Shell, m)["execution_count"], step.count)
		equal(t, c.story(m), step.story)
	}
	equalJSON(t, c.ask("history_request", object{"hist_access_type": "tail"})["history"], `[[1,1,"name"],[1,2,""]]`)
}

func TestUserExpressionsFailOneByOne(t *testing.T) {
	_, c := start(t)
	m := c.send(c.Shell, "execute_request", object{
		"code": "", "silent": true, "user_expressions": object{"a": "fail E", "b": "stdout x;name", "c": ""},
	})
	equalJSON(t, c.reply(c.Shell, m)["user_expressions"],
		`{"a":{"ename":"E","evalue":"as asked","status":"error","traceback":["E: as asked"]},`+
			`"b":{"data":{"text/plain":"b true"},"metadata":{},"status":"ok"},"c":{"data":{},"metadata":{},"status":"ok"}}`)
	equal(t, c.story(m), "busy, idle")
}

func TestStopOnErrorAbortsWaitingCellsOnly(t *testing.T) {
	f, c := start(t)
	failing, waiting, query := c.submit("wait;fail E"), c.submit("value 1"), c.send(c.Shell, "comm_info_request", nil)
	check(t, c.Shell.Ping())
	f.fake.release <- struct{}{}
	equal(t, c.reply(c.Shell, failing)["status"], "error")
	later := c.submit("value 2")
	equalJSON(t, c.reply(c.Shell, waiting), `{"status":"aborted"}`)
	equal(t, c.story(waiting), "busy, idle")
	equal(t, c.reply(c.Shell, query)["status"], "ok")
	equal(t, c.reply(c.Shell, later)["execution_count"], 2.0)
}

func TestCellsGoOnWithoutStopOnError(t *testing.T) {
	for _, content := range []object{{"stop_on_error": false}, {"silent": true}} {
		f, c := start(t)
		content["code"] = "wait;fail E"
		failing, waiting := c.send(c.Shell, "execute_request", content), c.submit("value 1")
		check(t, c.Shell.Ping())
		f.fake.release <- struct{}{}
		equal(t, c.reply(c.Shell, failing)["status"], "error")
		equal(t, c.reply(c.Shell, waiting)["status"], "ok")
	}
}

func TestPrintingIsBatchedAndWhole(t *testing.T) {
	_, c := start(t)
	var counted strings.Builder
	for i := range 100_000 {
		fmt.Fprintln(&counted, i)
	}
	for code, want := range map[string]string{"count 100000": counted.String(), "euros 100000": strings.Repeat("€", 100_000)} {
		broadcasts := c.until(c.submit(code), "idle")
		if len(broadcasts) > 1000 {
			t.Errorf("%s took %d messages", code, len(broadcasts))
		}
		equal(t, render(broadcasts), []string{"stdout " + want})
	}
}

func TestPrintedTextArrivesWhileTheCellRuns(t *testing.T) {
	f, c := start(t)
	m := c.submit("stdout early;wait")
	c.until(m, "early")
	f.fake.release <- struct{}{}
	equal(t, c.story(m), "idle")
}

// render returns the outputs that a notebook holds after these broadcasts.
func render(broadcasts []message) (outputs []string) {
	clearNext, updated := false, -1
	for _, m := range broadcasts {
		kind := m.Kind
		switch kind {
		case "status", "execute_input":
			continue
		case "update_display_data":
			outputs[updated] = "display_data " + m.Text()
			continue
		case "clear_output":
			if clearNext = m.Content["wait"].(bool); !clearNext {
				outputs = nil
			}
			continue
		case "stream":
			kind = m.Content["name"].(string)
		}
		if clearNext {
			outputs, clearNext = nil, false
		}
		if m.Content["transient"] != nil {
			updated = len(outputs)
		}
		if last := len(outputs) - 1; m.Kind == "stream" && last >= 0 && strings.HasPrefix(outputs[last], kind) {
			outputs[last] += m.Text()
		} else {
			outputs = append(outputs, kind+" "+m.Text())
		}
	}
	return outputs
}
