package kernel

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// submitCell sends code as JupyterLab does, with the cell named.
func (c *client) submitCell(code string) message {
	m := c.Request("execute_request", object{"code": code, "stop_on_error": false})
	m.Metadata = object{"cellId": "abc"}
	check(c.t, c.Shell.Send(m))
	return m
}

func TestProgressShowsWhileTheCellRuns(t *testing.T) {
	f, c := start(t)
	m := c.submitCell("stdout a;progress one;show b;progress two;wait;stdout c;progress;value d")
	running := c.until(m, "two")
	equal(t, render(running), []string{"stdout a", "display_data two", "display_data b"})
	f.fake.release <- struct{}{}
	equal(t, render(append(running, c.until(m, "idle")...)),
		[]string{"stdout a", "display_data b", "stdout c", "execute_result d"})
}

func TestTerminalsAreSentNothingTwice(t *testing.T) {
	_, c := start(t)
	equal(t, c.story(c.submit("progress one;stdout a;progress two;show b;progress")),
		"busy, execute_input, display_data, update_display_data one, clear_output, stream a, display_data b, idle")
}

func TestProgressEndsWhenAReplayWouldBeLarge(t *testing.T) {
	_, c := start(t)
	broadcasts := c.until(c.submitCell("progress one;euros 1000000;progress two"), "idle")
	equal(t, render(broadcasts), []string{"stdout " + strings.Repeat("€", 1_000_000)})
	sent := 0
	for _, m := range broadcasts {
		if sent += len(m.Text()); m.Text() == "two" {
			t.Error("progress went on")
		}
	}
	if sent > 3_000_000+maxReplay {
		t.Errorf("sent %d bytes", sent)
	}
}

func TestProgressLeavesNoTrace(t *testing.T) {
	_, c := start(t)
	statement := rapid.SampledFrom([]string{
		"stdout a", "stdout b", "stderr c", "show d", "value e", "fail F", "count 300", "progress x", "progress y",
	})
	rapid.Check(t, func(t *rapid.T) {
		with := rapid.SliceOfN(statement, 1, 8).Draw(t, "statements")
		without := slices.DeleteFunc(slices.Clone(with), func(s string) bool { return strings.HasPrefix(s, "progress") })
		run := func(submit func(string) message, statements []string) []string {
			m := submit(strings.Join(statements, ";"))
			c.reply(c.Shell, m)
			return render(c.until(m, "idle"))
		}
		terminal := func(code string) message {
			return c.send(c.Shell, "execute_request", object{"code": code, "stop_on_error": false})
		}
		want := run(c.submitCell, without)
		if got := run(c.submitCell, with); !slices.Equal(got, want) {
			t.Errorf("a notebook holds %q, want %q", got, want)
		}
		if got := run(terminal, with); !slices.Equal(got, want) {
			t.Errorf("another client holds %q, want %q", got, want)
		}
	})
}
