package firstorder

import (
	"fmt"
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// A vocabulary records how some formulas use their names.
type vocabulary struct {
	b            *budget.Budget
	variables    map[boolean.Atom]bool // free or bound
	propositions map[boolean.Atom]bool
	symbols      map[symbol]role
	seen         map[visit]bool
}

type role struct {
	function bool
	arity    int
}

type visit struct {
	atom boolean.Atom
	term bool
}

// Check returns an error if v uses a symbol with two arities, or a name both in a
// term and as a formula.
func Check(b *budget.Budget, v boolean.Value) error {
	_, err := survey(b, v)
	return err
}

// survey returns the vocabulary of the values, or an error if a name has two roles.
func survey(b *budget.Budget, values ...boolean.Value) (*vocabulary, error) {
	v := &vocabulary{b, map[boolean.Atom]bool{}, map[boolean.Atom]bool{}, map[symbol]role{}, map[visit]bool{}}
	for _, value := range values {
		if err := v.add(value.Atoms(b), false); err != nil {
			return nil, err
		}
	}
	return v, nil
}

func (v *vocabulary) add(atoms []boolean.Atom, terms bool) error {
	for _, a := range atoms {
		v.b.Tick()
		if v.seen[visit{a, terms}] {
			continue
		}
		v.seen[visit{a, terms}] = true
		var err error
		switch data := a.Data().(type) {
		case application:
			err = v.addApplication(data, terms)
		case binder:
			err = v.add(data.atoms.atoms(), false)
		default:
			err = v.addName(a, terms)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (v *vocabulary) addName(a boolean.Atom, term bool) error {
	if a.Kind() == boolean.Derived {
		a = boolean.NewAtom(a.Name())
	}
	if term {
		v.variables[a] = true
	} else {
		v.propositions[a] = true
	}
	if v.variables[a] && v.propositions[a] {
		return fmt.Errorf("%v is used both as a Boolean atom and as a term; give the two different names", a)
	}
	return nil
}

func (v *vocabulary) addApplication(app application, term bool) error {
	args := app.args.atoms()
	known, ok := v.symbols[app.symbol]
	switch {
	case ok && known.arity != len(args):
		return fmt.Errorf("%v is used with %s and with %s; a symbol has one arity, so declare another for the second use",
			app.symbol, counted(known.arity, "argument", "arguments"), counted(len(args), "argument", "arguments"))
	case ok && known.function != term:
		return fmt.Errorf("%v is used both as a predicate, which gives a Boolean atom, and in a term; declare another symbol for one of the two", app.symbol)
	}
	v.symbols[app.symbol] = role{term, len(args)}
	return v.add(args, true)
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// fresh returns a variable named after x that no formula here uses, and takes it.
func (v *vocabulary) fresh(x boolean.Atom) boolean.Atom {
	for i := 2; ; i++ {
		v.b.Tick()
		name := x.Name() + strconv.Itoa(i)
		y := boolean.NewAtom(name)
		if _, declared := v.symbols[symbol{name: name}]; !declared && !v.variables[y] && !v.propositions[y] {
			v.variables[y] = true
			return y
		}
	}
}

// freeVariables returns the free term variables of some Boolean atoms, in order.
func freeVariables(b *budget.Budget, atoms ...boolean.Atom) []boolean.Atom {
	return scope{b, map[boolean.Atom][]boolean.Atom{}}.free(atoms, false)
}

// A scope remembers the free variables of the atoms that it has seen.
type scope struct {
	b     *budget.Budget
	known map[boolean.Atom][]boolean.Atom
}

func (s scope) free(atoms []boolean.Atom, terms bool) []boolean.Atom {
	var all []boolean.Atom
	for _, a := range atoms {
		s.b.Tick()
		if a.Kind() == boolean.FirstOrder {
			all = append(all, s.inside(a)...)
		} else if terms {
			all = append(all, a)
		}
	}
	return boolean.SortAtoms(s.b, all)
}

func (s scope) inside(a boolean.Atom) []boolean.Atom {
	free, ok := s.known[a]
	if ok {
		return free
	}
	switch data := a.Data().(type) {
	case application:
		free = s.free(data.args.atoms(), true)
	case binder:
		free = slices.DeleteFunc(s.free(data.atoms.atoms(), false), func(x boolean.Atom) bool { return x == data.variable })
	}
	s.known[a] = free
	return free
}
