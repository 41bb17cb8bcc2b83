package firstorder

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

func TestWhatReadsTheSameIsTheSameAtom(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := read("forall(x, P(x) & " + drawFormula(t, 3, true, "P(x)", "Q(y)", "R(x, f(y))", "u") + ")")
		if g := read(show(f)); g.Atom() != f.Atom() {
			t.Fatalf("%s reads back as another atom, %s", show(f), show(g))
		}
	})
}

func TestQuantify(t *testing.T) {
	for text, want := range map[string]string{
		"forall(x, P(y))":                   "P(y)",
		"forall(x, exists(x, P(x)))":        "exists(x, P(x))",
		"exists(u, forall(x, u & P(x)))":    "forall(x, P(x))",
		"forall(u, u | P(a))":               "P(a)",
		"forall(x, (P(x) & u) & v | ~Q(x))": "forall(x, P(x) & u & v | ~Q(x))",
	} {
		if got := show(read(text)); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestSubstitute(t *testing.T) {
	for _, c := range [][4]string{
		{"P(x) & Q(f(x), y)", "x", "g(y)", "P(g(y)) & Q(f(g(y)), y)"},
		{"P(x) & forall(x, P(x))", "x", "a", "P(a) & forall(x, P(x))"},
		{"forall(y, R(x, y))", "x", "f(y)", "forall(y2, R(f(y), y2))"},
		{"forall(y, R(x, y, y2))", "x", "y", "forall(y3, R(y, y3, y2))"},
		{"forall(x, u | P(x))", "u", "Q(x)", "forall(x2, Q(x) | P(x2))"},
		{"P(x) | forall(x, P(x))", "P(x)", "u", "u | forall(x, P(x))"},
		{"forall(x, P(a) | P(x))", "P(a)", "u", "forall(x, u | P(x))"},
		{"P(f(a))", "a", "b", "P(f(b))"},
	} {
		got := must(substitute(read(c[0]), map[boolean.Atom]*boolean.Formula{read(c[1]).Atom(): read(c[2])}))
		if show(got) != c[3] {
			t.Errorf("%s with %s for %s is %s, want %s", c[0], c[2], c[1], show(got), c[3])
		}
	}
	_, err := substitute(read("forall(y, R(x, y))"), map[boolean.Atom]*boolean.Formula{boolean.NewAtom("x"): read("u & v")})
	if err == nil || !strings.Contains(err.Error(), "not a term") {
		t.Errorf("putting a formula for a term gives %v", err)
	}
}

func TestNamesHaveOneRole(t *testing.T) {
	for text, want := range map[string]string{
		"P(x) & P(x, y)":            "P is used with 1 argument and with 2 arguments",
		"P(f(x), f(x, x))":          "f is used with",
		"x & P(x)":                  "x is used both as a Boolean atom and as a term",
		"x & forall(x, P(x))":       "x is used both",
		"P(Q(x)) | Q(a)":            "Q is used both as a predicate",
		"P(a) & forall(x, P(x, x))": "P is used with",
	} {
		if _, err := Refute(nil, read(text), 1, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", text, err, want)
		}
	}
	if _, err := Apply(nil, Symbol("P"), boolean.Zeta()); err == nil {
		t.Error("ζ passes for a term")
	}
	if _, err := Apply(nil, read("f(x)").Atom(), Symbol("a")); err == nil {
		t.Error("f(x) passes for a symbol")
	}
}

func TestHugeTermsAreRefused(t *testing.T) {
	for _, arity := range []int{1, 2} {
		err := budget.Try(func() {
			for x := Symbol("a"); ; {
				x = must(Apply(nil, Symbol("f"), []boolean.Atom{x, x}[:arity]...))
			}
		})
		if limit := new(budget.LimitError); !errors.As(err, &limit) {
			t.Errorf("arity %d: %v", arity, err)
		}
	}
}

func TestSkolemize(t *testing.T) {
	for text, want := range map[string]string{
		"forall(x, exists(y, R(x, y)))":         "R(x, skolem(1, x))",
		"exists(y, forall(x, R(x, y)))":         "R(x, skolem(1))",
		"forall(x, P(x) | exists(y, Q(y)))":     "P(x) | Q(skolem(1))",
		"forall(x, P(x)) -> forall(x, Q(x))":    "P(skolem(1)) -> Q(x)",
		"P(x) & forall(x, Q(x))":                "P(x) & Q(x2)",
		"P(skolem(4)) & exists(y, R(x, y))":     "P(skolem(4)) & R(x, skolem(5, x))",
		"forall(x, P(x)) <-> u":                 "P(x) & u | ~P(skolem(1)) & ~u",
		"exists(x, P(x)) | u & exists(x, P(x))": "P(skolem(1)) | u & P(skolem(1))",
	} {
		if got := show(must(Skolemize(nil, read(text), nil))); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}
