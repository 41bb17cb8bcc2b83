package unify

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/booltest"
	"dyadic/algebra/logic"
	"dyadic/algebra/trace"
)

// drawChain draws a solvable system with enough unknowns to be rearranged. Each
// equation defines or bounds a variable by the two before it and a constant.
func drawChain(t *rapid.T, differential bool) Problem {
	var p Problem
	window, length := atoms("a b"), longElimination+1
	if differential {
		length = length/2 + 1
	}
	for i := range length {
		x := boolean.NewAtom(fmt.Sprint("x", i))
		over := append(slices.Clone(window), boolean.NewAtom("c"))
		if differential {
			over = append(over, window[1].Delta(), boolean.Zeta())
		}
		e := Equation{boolean.Var(x), booltest.Formula(t, over)}
		if rapid.IntRange(0, 4).Draw(t, "bound") == 0 {
			e.Right = boolean.And(boolean.Var(x), boolean.Lift(e.Right))
		}
		p.Equations, p.Variables, window = append(p.Equations, e), append(p.Variables, x), []boolean.Atom{window[1], x}
	}
	p.Variables = rapid.Permutation(p.Variables).Draw(t, "order")
	return p
}

// With a trace, the variables are eliminated in the very order that is asked for.
func TestRearrangingKeepsTheUnifier(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawChain(t, rapid.IntRange(0, 3).Draw(t, "differential") == 3)
		answer, with := must(Boole(nil, p, nil)), map[boolean.Atom]*boolean.Formula{}
		if plain := must(Boole(nil, p, new(trace.Trace))); answer.Bindings == nil || show(plain) != show(answer) {
			t.Fatalf("got %s, want %s", show(answer), show(plain))
		}
		for x, value := range answer.Bindings {
			with[x] = value.Formula(nil)
		}
		if logic.Satisfiable(nil, substitute(boolean.Or(sums(p.Equations)...), with)) {
			t.Fatalf("%s is no solution", show(answer))
		}
	})
}

// The sums and carries of an adder are determined, and the chosen order must find that.
func TestAdder(t *testing.T) {
	const bits = 12
	var p Problem
	want := map[boolean.Atom]*boolean.Formula{}
	carry := read("c0")
	for i := range bits {
		a, b, s, next := read(fmt.Sprint("a", i)), read(fmt.Sprint("b", i)), read(fmt.Sprint("s", i)), read(fmt.Sprint("c", i+1))
		majority := func(c *boolean.Formula) *boolean.Formula {
			return boolean.Or(boolean.And(a, b), boolean.And(c, boolean.Xor(a, b)))
		}
		c := read(fmt.Sprint("c", i))
		p.Equations = append(p.Equations, Equation{s, boolean.Xor(a, b, c)}, Equation{next, majority(c)})
		want[s.Atom()], carry = boolean.Xor(a, b, carry), majority(carry)
		want[next.Atom()] = carry
	}
	for _, p.Variables = range [][]boolean.Atom{nil, boolean.SortAtoms(nil, slices.Collect(maps.Keys(want)))} {
		got := must(Boole(nil, p, nil)).Bindings
		if len(got) != len(want) {
			t.Fatalf("%d bindings, want %d", len(got), len(want))
		}
		for x, f := range want {
			if got[x] == nil || !logic.Equal(nil, got[x], f) {
				t.Fatalf("%v is wrong", x)
			}
		}
	}
}
