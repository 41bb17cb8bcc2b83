// Package cover finds the smallest DNF or CNF of a Boolean function, and proves
// that there is no smaller one.
//
// Dropping a literal never makes a DNF larger, so some smallest DNF consists of
// prime implicants (Quine, "The Problem of Simplifying Truth Functions"). Choosing
// them is a set covering problem: each minterm of the function needs a prime that
// holds in it. A prime is essential if some minterm has no other. Don't-cares may
// be covered and need not be: the primes are those of the function or the
// don't-cares, and the minterms those of the function outside the don't-cares. A
// CNF is the negation of a DNF of the negated function.
//
// The minterms are never listed. They stay in a decision diagram, from which only
// the distinct conditions on a cover are drawn. Essential primes and dominance
// shrink these to a cyclic core, which branch and bound solves with bounds from
// linear programming, each checked in integers.
package cover

import (
	"errors"
	"fmt"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/trace"
)

// Options says which cover is wanted. The zero value asks for a proven minimum
// with the fewest components, and among those the fewest literals.
type Options struct {
	// DontCare, if not nil, is true where the result may have either value. It
	// wins where the function is true as well.
	DontCare boolean.Value
	// ByLiterals asks for the fewest literals, and among those the fewest components.
	ByLiterals bool
	// Quick settles for a good irredundant cover of primes, without a proof.
	Quick bool
}

type normal = boolean.Normal

// A Form is a DNF or CNF found by [Minimum]. It is a [boolean.TwoLevel] that
// remembers what was asked for.
type Form struct {
	*normal
	function boolean.Value
	options  Options
}

// Function returns the function that the form covers.
func (f *Form) Function() boolean.Value { return f.function }

// Options returns the options under which the form was found.
func (f *Form) Options() Options { return f.options }

// Proven reports whether the form is known to be a minimum.
func (f *Form) Proven() bool { return !f.options.Quick }

// Minimum returns a smallest DNF or CNF that equals f outside the don't-cares. Of
// several it returns the same on every run. If a limit ends the search, the
// [budget.LimitError] gives the size of the best cover found and a lower bound.
func Minimum(b *budget.Budget, f boolean.Value, j boolean.Junction, options Options, t *trace.Trace) *Form {
	p := newProblem(b, f, j, options)
	var cubes []cube
	err := budget.Try(func() { cubes = p.minimise(t) })
	if limit := new(budget.LimitError); errors.As(err, &limit) && p.standing != nil && !options.Quick {
		budget.Refuse("no minimum %v is proven yet: %s; exact=false gives a good cover without proof. The search ended because %s",
			j, p.describeStanding(), limit.Reason)
	}
	if err != nil {
		budget.Resume(err)
	}
	return &Form{p.form(cubes), f, options}
}

// Essential returns the essential prime implicants of f as a DNF, or its essential
// prime implicates as a CNF: those that every cover by primes has. It does not
// need to list the other primes. The don't-cares may be nil.
func Essential(b *budget.Budget, f, dontCare boolean.Value, j boolean.Junction) *boolean.Normal {
	p := newProblem(b, f, j, Options{DontCare: dontCare})
	return p.form(p.essentials())
}

// describeStanding says how far the search has come.
func (p *problem) describeStanding() string {
	best, bound := p.standing()
	units := [2]string{p.noun(), "literal"}
	if p.options.ByLiterals {
		units[0], units[1] = units[1], units[0]
	}
	text := fmt.Sprintf("the best so far has %s and %s", amount(best[0], units[0]), amount(best[1], units[1]))
	if bound[0] < best[0] {
		return fmt.Sprintf("%s, and the lower bound is %s", text, amount(bound[0], units[0]))
	}
	return fmt.Sprintf("%s; none has fewer %ss, and with as many the lower bound is %s", text, units[0], amount(bound[1], units[1]))
}

// noun returns the word for a component.
func (p *problem) noun() string {
	if p.junction == boolean.CNF {
		return "clause"
	}
	return "term"
}

func amount(n int64, unit string) string {
	if n != 1 {
		unit += "s"
	}
	return fmt.Sprintf("%d %s", n, unit)
}
