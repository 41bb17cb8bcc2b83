package display

import (
	"math/big"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/cover"
	"dyadic/algebra/prime"
	"dyadic/algebra/source"
	"dyadic/internal/view"
)

// function draws a formula over at most that many atoms, and returns those too.
func function(t *rapid.T, most int) (*boolean.Formula, []boolean.Atom) {
	var atoms []boolean.Atom
	var parts []*boolean.Formula
	for i := range rapid.IntRange(1, most).Draw(t, "atoms") {
		atoms = append(atoms, boolean.NewAtom("x"+strconv.Itoa(i)))
		parts = append(parts, boolean.Var(atoms[i]), boolean.Not(boolean.Var(atoms[i])))
	}
	for range rapid.IntRange(0, 20).Draw(t, "connectives") {
		f, g, h := parts[len(parts)-1], rapid.SampledFrom(parts).Draw(t, "g"), rapid.SampledFrom(parts).Draw(t, "h")
		parts = append(parts, rapid.SampledFrom([]*boolean.Formula{
			boolean.And(f, g), boolean.Or(f, boolean.And(g, h)), boolean.Xor(f, g, h), boolean.Implies(f, g),
			boolean.Iff(f, g), boolean.Ite(g, f, h), boolean.Not(f),
		}).Draw(t, "f"))
	}
	return parts[len(parts)-1], atoms
}

func truthAt(f boolean.Value, atoms []boolean.Atom, row int) bool {
	return boolean.Eval(nil, f, func(a boolean.Atom) bool { return row>>(len(atoms)-1-slices.Index(atoms, a))&1 == 1 })
}

func TestTruthTablesAgreeWithEvaluation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, atoms := function(t, 8)
		from := rapid.IntRange(0, 1<<len(atoms)-1).Draw(t, "from")
		c := composer{scale: automatic}
		for i, truth := range c.truths(f, atoms, big.NewInt(int64(from)), 1<<len(atoms)-from) {
			if truth != truthAt(f, atoms, from+i) {
				t.Fatalf("row %d of %s is %v", from+i, source.Text(nil, f), truth)
			}
		}
	})
}

func TestStarsAreTheEssentialPrimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, _ := function(t, 7)
		j := boolean.Junction(rapid.Bool().Draw(t, "CNF"))
		form, c := prime.Of(nil, f, j), composer{scale: automatic}
		var shown []componentRow
		for i, lits := range boolean.Rows(nil, form, form.Atoms(nil)) {
			shown = append(shown, componentRow{lits, i})
		}
		want := boolean.Rows(nil, cover.Essential(nil, form, nil, j), form.Atoms(nil))
		got := c.essentials(form, shown)
		for i, row := range shown {
			if got[i] != slices.ContainsFunc(want, func(lits []boolean.Lit) bool { return slices.Equal(lits, row.lits) }) {
				t.Fatalf("prime %d of %s: essential is %v", i, source.Text(nil, form), got[i])
			}
		}
	})
}

// outlined returns the cells inside the outlines that are drawn.
func outlined(k *karnaugh, g group) (cells []int) {
	for grid := range 1 << k.gridBits {
		rows, cols := k.pieces(g, grid)
		for at := range 1 << (k.rowBits + k.colBits) {
			row, col := at>>k.colBits, at%(1<<k.colBits)
			if slices.ContainsFunc(rows, func(r run) bool { return r.first <= row && row <= r.last }) &&
				slices.ContainsFunc(cols, func(r run) bool { return r.first <= col && col <= r.last }) {
				cells = append(cells, k.cell(grid, row, col))
			}
		}
	}
	return cells
}

func TestKarnaughGroupsEncloseJustTheFunction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, atoms := function(t, 6)
		atoms = rapid.Permutation(atoms).Draw(t, "order")
		j, c := boolean.Junction(rapid.Bool().Draw(t, "CNF")), composer{scale: automatic}
		k := c.newKarnaugh(view.Karnaugh{Atoms: atoms, Output: view.Output{Function: f}, Groups: prime.Of(nil, f, j)})
		enclosed := make([]bool, 1<<len(atoms))
		for _, g := range k.groups {
			for _, at := range outlined(k, g) {
				enclosed[at] = true
			}
		}
		for at, in := range enclosed {
			if truth := truthAt(f, atoms, at); in != (truth == (j == boolean.DNF)) || k.levels[at] != levelOf(truth) {
				t.Fatalf("cell %d of %s: enclosed %v, shows %s", at, source.Text(nil, f), in, levelTexts[k.levels[at]])
			}
		}
	})
}

func TestAbridgedGraphsAccountForEveryVertex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 300).Draw(t, "vertices")
		g := &digraph{arcs: make([][]arc, n), vertex: func(int) vertex { return vertex{} }}
		marks := rapid.SliceOf(rapid.IntRange(0, n-1)).Draw(t, "marks")
		g.notable = func(v int) bool { return slices.Contains(marks, v) }
		for v := 1; v < n; v++ {
			g.arcs[v] = []arc{{to: v - 1}}
		}
		for _, v := range rapid.SliceOf(rapid.IntRange(0, n-1)).Draw(t, "forks") {
			if v > 1 {
				g.arcs[v] = []arc{{to: rapid.IntRange(0, v-2).Draw(t, "to")}, {to: v - 1}}
			}
		}
		c := composer{scale: automatic}
		short, total := c.abridged(g), 0
		for v, arcs := range short.arcs {
			if total += max(short.hidden[v].vertices, 1); slices.ContainsFunc(arcs, func(a arc) bool { return a.to >= v }) {
				t.Fatalf("vertex %d points upwards", v)
			}
		}
		if total != n || len(short.arcs) > c.vertices {
			t.Fatalf("%d vertices are drawn and stand for %d, of %d", len(short.arcs), total, n)
		}
	})
}

type spelling string

func (s spelling) Source(w *source.Writer) { w.Put(string(s)) }

func TestArithmeticIsTypesetAsItParses(t *testing.T) {
	for text, want := range map[string]string{
		"tower(7) + 35":          `\mathrm{tower}(7) + 35`,
		"-2^(tower(5) - 1) - 3":  `-2^{\mathrm{tower}(5) - 1} - 3`,
		"3*2^n + m1":             `3\cdot 2^{n} + m_{1}`,
		"2^2^-n*m":               `2^{2^{-n}}\cdot m`,
		"2^(a + b)^c":            `2^{(a + b)^{c}}`,
		"2^tower(9, base=3) + 1": `2^{\mathrm{tower}(9, \mathrm{base}=3)} + 1`,
		"2^2^2^2^2^2^n":          `2^{2^{2^{2^{2\hat{\ }2\hat{\ }n}}}}`,
	} {
		c := composer{scale: automatic}
		if got := formulaPage(c.write(c.line, func(p *pen) { p.arithmetic(spelling(text)) })).tex(nil); got != want {
			t.Errorf("%s is set as %s, want %s", text, got, want)
		}
		for room := range len(text) {
			if !c.write(room/2, func(p *pen) { p.arithmetic(spelling(text)) }).isCut() {
				t.Errorf("%s is not marked as cut to %d characters", text, room/2)
			}
		}
	}
}

func TestCounts(t *testing.T) {
	for want, n := range map[string]*big.Int{
		"1 vertex": big.NewInt(1), "99,990 vertices": big.NewInt(99_990),
		"about 1.61e60 vertices":  new(big.Int).Lsh(big.NewInt(1), 200),
		"about 1.00e100 vertices": new(big.Int).Exp(big.NewInt(10), big.NewInt(100), nil),
	} {
		if got := bigCount(n, "vertex"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
