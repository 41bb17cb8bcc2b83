package eval

import (
	"strings"
	"testing"

	"dyadic/internal/cell"
)

func TestNoUnifierSaysWhy(t *testing.T) {
	for code, want := range map[string]string{
		"unify(a*x + b*x + b =? 0, vars=[x])":                "only where ~a | ~b; they fail for the constants {a: 1, b: 1}",
		"solve(a*x =? b, vars=[x], given=[a =? c])":          "they fail for the constants {a: 0, b: 1, c: 0}",
		"unify(delta(x) =? c, vars=[x])":                     "they fail for the constants {delta(c): 1}",
		"unify([x =? ~y, x*y =? 1])":                         "no values of the variables",
		"symbol p, a, b; refute(p(x) + p(a)*p(b), copies=1)": "leaves open whether more copies give one",
	} {
		var out recorder
		result, err := New(Config{}).Execute(t.Context(), cell.Request{Code: code, Plain: true}, &out)
		if err != nil || result["text/plain"] != "none" || !strings.Contains(out.stderr.String(), want) {
			t.Errorf("%s gives %v, %v and says %q", code, result, err, out.stderr.String())
		}
	}
}
