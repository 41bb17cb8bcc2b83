package source_test

import (
	"fmt"
	"testing"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
)

// endless has a text that never ends.
type endless struct{}

func (endless) Source(w *source.Writer) {
	w.Expect(1e30)
	for {
		w.Put("ζ ")
	}
}

func ExampleClip() {
	fmt.Println(source.Clip(nil, endless{}, 7)) // never cuts a character in two
	// Output: ζ ζ  false
}

func TestEndlessTextIsRefused(t *testing.T) {
	if err := budget.Try(func() { source.Text(nil, endless{}) }); err == nil {
		t.Error("no error")
	}
}

func TestName(t *testing.T) {
	for name, want := range map[string]string{
		"x1": "x1", "größe": "größe", "door open": "`door open`", "if": "`if`", "1x": "`1x`", "x₃": "`x₃`",
		"a`\\\n": "`a\\`\\\\\\n`", "\u200b": "`\\u200b`",
	} {
		if got := source.Name(name); got != want {
			t.Errorf("%q is written %s, want %s", name, got, want)
		}
	}
}
