package circuit

import (
	"fmt"
	"slices"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
)

// A Term is an integer expression in unknowns. It keeps the operations as they
// were written, since they decide where it is defined: 4·2^n is not at n = -1,
// though 2^(n+2) is. It never changes.
type Term struct {
	operator    string // "" for an unknown or a constant
	left, right *Term  // left is nil under the prefix minus
	name        string
	value       Int
}

// The precedences of the language, loosest first.
const (
	shiftLevel = iota + 1
	sumLevel
	productLevel
	prefixLevel
	powerLevel
	atomLevel
)

type operator struct {
	level int
	text  string
	apply func(x Int, b *budget.Budget, y Int) (Int, error)
}

func total(f func(Int, *budget.Budget, Int) Int) func(Int, *budget.Budget, Int) (Int, error) {
	return func(x Int, b *budget.Budget, y Int) (Int, error) { return f(x, b, y), nil }
}

var operators = map[string]operator{
	"<<": {shiftLevel, " << ", Int.Shl},
	">>": {shiftLevel, " >> ", Int.Shr},
	"+":  {sumLevel, " + ", total(Int.Add)},
	"-":  {sumLevel, " - ", total(Int.Sub)},
	"*":  {productLevel, "*", total(Int.Mul)},
	"/":  {productLevel, " / ", Int.Quo},
	"//": {productLevel, " // ", Int.Div},
	"%":  {productLevel, " % ", Int.Mod},
	"^":  {powerLevel, "^", Int.Pow},
}

// Unknown returns the term that is an unknown.
func Unknown(name string) *Term { return &Term{name: name} }

// Constant returns the term that is x.
func Constant(x Int) *Term { return &Term{value: x} }

// Name returns the name of t if it is an unknown, and else "".
func (t *Term) Name() string { return t.name }

// Int returns the value of a term without unknowns.
func (t *Term) Int() (x Int, ok bool) { return t.value, t.operator == "" && t.name == "" }

// Neg returns -t.
func (t *Term) Neg(b *budget.Budget) *Term {
	if x, ok := t.Int(); ok {
		return Constant(x.Neg(b))
	}
	return &Term{operator: "-", right: t}
}

// Apply returns t op u, where op is one of + - * / // % ^ << >> and has the
// meaning of the method of [Int]. Two constants give a constant.
func (t *Term) Apply(b *budget.Budget, op string, u *Term) (*Term, error) {
	o, ok := operators[op]
	if !ok {
		return nil, fmt.Errorf("%s is not an operator of integer terms", op)
	}
	x, xKnown := t.Int()
	y, yKnown := u.Int()
	if !xKnown || !yKnown {
		return &Term{operator: op, left: t, right: u}, nil
	}
	z, err := o.apply(x, b, y)
	if err != nil {
		return nil, err
	}
	return Constant(z), nil
}

// subterms lists each subterm once, after its operands, and counts its uses.
func (t *Term) subterms(b *budget.Budget) (list []*Term, uses map[*Term]int) {
	type visit struct {
		term    *Term
		leaving bool
	}
	uses = map[*Term]int{}
	for stack := []visit{{term: t}}; len(stack) > 0; {
		b.Tick()
		v := last(stack)
		stack = stack[:len(stack)-1]
		if v.leaving {
			list = append(list, v.term)
		} else if v.term != nil {
			if uses[v.term]++; uses[v.term] == 1 {
				stack = append(stack, visit{v.term, true}, visit{term: v.term.right}, visit{term: v.term.left})
			}
		}
	}
	return list, uses
}

// Substitute replaces unknowns, all at once, and computes each subterm that is
// left without any (Algorithm 8.5). with returns nil for an unknown that stays.
// It is an error if some subterm is not an integer.
func (t *Term) Substitute(b *budget.Budget, with func(name string) *Term) (*Term, error) {
	list, uses := t.subterms(b)
	results := map[*Term]*Term{}
	take := func(s *Term) *Term {
		result := results[s]
		if uses[s]--; uses[s] == 0 {
			delete(results, s)
		}
		return result
	}
	for _, s := range list {
		b.Tick()
		var result *Term
		var err error
		switch {
		case s.name != "":
			result = with(s.name)
		case s.left != nil:
			result, err = take(s.left).Apply(b, s.operator, take(s.right))
		case s.right != nil:
			result = take(s.right).Neg(b)
		}
		if err != nil {
			return nil, fmt.Errorf("%s is undefined at these values: %w", source.Brief(b, s), err)
		}
		if results[s] = result; result == nil {
			results[s] = s
		}
	}
	return results[t], nil
}

// Identical reports whether t and u are written alike.
func (t *Term) Identical(b *budget.Budget, u *Term) bool {
	seen := map[[2]*Term]bool{}
	for stack := [][2]*Term{{t, u}}; len(stack) > 0; {
		b.Tick()
		pair := last(stack)
		stack = stack[:len(stack)-1]
		t, u := pair[0], pair[1]
		if t == u || seen[pair] {
			continue
		}
		if t == nil || u == nil || t.operator != u.operator || t.name != u.name || t.value.Cmp(b, u.value) != 0 {
			return false
		}
		seen[pair] = true
		stack = append(stack, [2]*Term{t.left, u.left}, [2]*Term{t.right, u.right})
	}
	return true
}

func (t *Term) level() int {
	switch {
	case t.left != nil:
		return operators[t.operator].level
	case !t.value.Short():
		return 0
	case t.right != nil || t.value.Sign() < 0:
		return prefixLevel
	}
	return atomLevel
}

// Source writes t as an expression. It reads back where its unknowns are declared.
func (t *Term) Source(w *source.Writer) {
	switch {
	case t.name != "":
		w.Put(t.name)
	case t.right == nil:
		t.value.Source(w)
	case t.left == nil:
		w.Put("-")
		t.right.writeOperand(w, powerLevel)
	case t.operator == "^":
		t.left.writeOperand(w, atomLevel)
		w.Put("^")
		t.right.writeOperand(w, powerLevel)
	default:
		t.writeChain(w)
	}
}

// writeChain writes a row of operators of one level without recursion.
func (t *Term) writeChain(w *source.Writer) {
	level := t.level()
	var chain []*Term
	for ; t.level() == level; t = t.left {
		w.Budget().Tick()
		chain = append(chain, t)
	}
	t.writeOperand(w, level)
	for _, link := range slices.Backward(chain) {
		w.Put(operators[link.operator].text)
		link.right.writeOperand(w, level+1)
	}
}

func (t *Term) writeOperand(w *source.Writer, least int) {
	if t.level() >= least {
		w.Value(t)
		return
	}
	w.Put("(")
	w.Value(t)
	w.Put(")")
}
