package boolean

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unique"

	"golang.org/x/text/unicode/norm"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
)

// An AtomKind says what an atom stands for. Propositional algorithms treat all
// kinds alike, as independent variables.
type AtomKind uint8

// The kinds of atom.
const (
	Plain      AtomKind = iota // a name
	Derived                    // δ(x) for a plain atom x, in a differential ring
	Constant                   // ζ, the constant with δ(ζ) = 1
	FirstOrder                 // a predicate with its arguments, or a quantified formula
)

// An Atom is a Boolean variable. Atoms are compared with == and serve as map
// keys. The zero Atom is not valid.
type Atom struct{ h unique.Handle[atom] }

type atom struct {
	kind AtomKind
	name string
	data any
}

// NewAtom returns the plain atom with that name. Names that differ only in how
// their accents are encoded give the same atom.
func NewAtom(name string) Atom { return Atom{unique.Make(atom{name: norm.NFC.String(name)})} }

// Zeta returns ζ.
func Zeta() Atom { return Atom{unique.Make(atom{kind: Constant, name: "zeta"})} }

// NewFirstOrderAtom returns the atom that prints as text and carries data,
// which must be comparable. Equal arguments give the same atom.
func NewFirstOrderAtom(text string, data any) Atom {
	return Atom{unique.Make(atom{FirstOrder, text, data})}
}

// Kind returns what a stands for.
func (a Atom) Kind() AtomKind { return a.h.Value().kind }

// Name returns the name without quotes; for δ(x) it is the name of x.
func (a Atom) Name() string { return a.h.Value().name }

// Data returns what a first-order atom carries.
func (a Atom) Data() any { return a.h.Value().data }

// Delta returns the atom δ(a) of a plain atom.
func (a Atom) Delta() Atom { return Atom{unique.Make(atom{kind: Derived, name: a.Name()})} }

// String returns the source text of a.
func (a Atom) String() string {
	switch a.Kind() {
	case Plain:
		return source.Name(a.Name())
	case Derived:
		return "delta(" + source.Name(a.Name()) + ")"
	}
	return a.Name()
}

// Source writes the text of a.
func (a Atom) Source(w *source.Writer) { w.Put(a.String()) }

// Compare orders atoms by code point, with runs of digits compared as numbers:
// A < a < x2 < x10. δ(x) comes right after x, and ζ last.
func (a Atom) Compare(other Atom) int {
	if a == other {
		return 0
	}
	x, y := a.h.Value(), other.h.Value()
	if x.kind != Constant && y.kind != Constant {
		if c := compareNames(x.name, y.name); c != 0 {
			return c
		}
	}
	switch {
	case x.kind == Constant:
		return 1
	case y.kind == Constant:
		return -1
	case x.kind != y.kind:
		return cmp.Compare(x.kind, y.kind)
	}
	return strings.Compare(fmt.Sprint(x.data), fmt.Sprint(y.data))
}

func compareNames(x, y string) int {
	common := 0
	for common < min(len(x), len(y)) && x[common] == y[common] && !isDigit(x[common]) {
		common++
	}
	for s, t := x[common:], y[common:]; s != "" || t != ""; {
		m, n := digitRun(s), digitRun(t)
		if m > 0 && n > 0 {
			if c := compareNumbers(s[:m], t[:n]); c != 0 {
				return c
			}
			s, t = s[m:], t[n:]
			continue
		}
		if s == "" || t == "" || s[0] != t[0] {
			return strings.Compare(s, t)
		}
		s, t = s[1:], t[1:]
	}
	return strings.Compare(x, y) // x01 and x1
}

func compareNumbers(u, v string) int {
	if u[0] == '0' || v[0] == '0' {
		u, v = strings.TrimLeft(u, "0"), strings.TrimLeft(v, "0")
	}
	if len(u) != len(v) {
		return cmp.Compare(len(u), len(v))
	}
	for i := range len(u) {
		if u[i] != v[i] {
			return cmp.Compare(u[i], v[i])
		}
	}
	return 0
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func digitRun(s string) int {
	n := 0
	for n < len(s) && isDigit(s[n]) {
		n++
	}
	return n
}

// SortAtoms sorts atoms in place and returns them without repeats.
func SortAtoms(b *budget.Budget, atoms []Atom) []Atom {
	slices.SortFunc(atoms, func(x, y Atom) int {
		b.Tick()
		return x.Compare(y)
	})
	return slices.Compact(atoms)
}
