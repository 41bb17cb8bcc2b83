// Package booltest gives tests random Boolean values and brute-force answers.
package booltest

import (
	"strconv"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
)

// Atoms returns x1, …, xn.
func Atoms(n int) []boolean.Atom {
	atoms := make([]boolean.Atom, n)
	for i := range atoms {
		atoms[i] = boolean.NewAtom("x" + strconv.Itoa(i+1))
	}
	return atoms
}

// Formula draws a formula over atoms, with every connective and shared parts.
func Formula(t *rapid.T, atoms []boolean.Atom) *boolean.Formula {
	pool := []*boolean.Formula{boolean.Const(false), boolean.Const(true)}
	for _, a := range atoms {
		pool = append(pool, boolean.Var(a), boolean.Not(boolean.Var(a)))
	}
	// Drawing the distance from the end favours the newest parts.
	pick := func() *boolean.Formula {
		return pool[len(pool)-1-rapid.IntRange(0, len(pool)-1).Draw(t, "operand")]
	}
	for range rapid.IntRange(0, 14).Draw(t, "connectives") {
		x, y, z := pick(), pick(), pick()
		pool = append(pool, rapid.SampledFrom([]*boolean.Formula{
			boolean.And(x, y), boolean.Or(x, y), boolean.Xor(x, y), boolean.Not(x),
			boolean.Or(boolean.And(x, y), z), boolean.And(x, y, z), boolean.Or(x, y, z), boolean.Xor(x, y, z),
			boolean.Implies(x, y), boolean.Iff(x, y), boolean.Ite(x, y, z),
		}).Draw(t, "connective"))
	}
	return pool[len(pool)-1]
}

// Normal draws a DNF or CNF over atoms with up to that many components.
func Normal(t *rapid.T, j boolean.Junction, atoms []boolean.Atom, components int) *boolean.Normal {
	rows := make([][]boolean.Lit, rapid.IntRange(0, components).Draw(t, "components"))
	for i := range rows {
		for index := range atoms {
			if sign := rapid.SampledFrom([]int{1, 0, -1}).Draw(t, "sign"); sign != 0 {
				rows[i] = append(rows[i], boolean.NewLit(index, sign < 0))
			}
		}
	}
	return boolean.NewNormal(nil, j, atoms, rows)
}

// Table returns the truth table of v by evaluating each row. The first atom is
// the highest bit of a row's number.
func Table(v boolean.Value, atoms []boolean.Atom) []bool {
	bit := map[boolean.Atom]int{}
	for i, a := range atoms {
		bit[a] = 1 << (len(atoms) - 1 - i)
	}
	f := v.Formula(nil)
	table := make([]bool, 1<<len(atoms))
	for row := range table {
		table[row] = boolean.Eval(nil, f, func(a boolean.Atom) bool { return row&bit[a] != 0 })
	}
	return table
}
