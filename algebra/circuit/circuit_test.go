package circuit

import (
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/trace"
)

// drawCircuit draws a circuit whose edges favour the lowest vertices, so that
// many vertices are equal. Most of its digits are positive.
func drawCircuit(t *rapid.T, q int64, most int) *Circuit {
	draw := func(below, count, negative int) (edges []Edge) {
		for range count {
			e := Edge{rapid.IntRange(0, below-1).Draw(t, "to"), q - rapid.Int64Range(1, q-1).Draw(t, "digit")}
			if rapid.IntRange(0, 99).Draw(t, "sign") >= 100-negative {
				e.Digit = -e.Digit
			}
			if !slices.ContainsFunc(edges, func(f Edge) bool { return f.To == e.To }) {
				edges = append(edges, e)
			}
		}
		return edges
	}
	vertices := make([]Vertex, rapid.IntRange(1, most).Draw(t, "vertices"))
	for v := 1; v < len(vertices); v++ {
		vertices[v].Edges = draw(v, 4-rapid.IntRange(0, 4).Draw(t, "edges"), 8)
	}
	return sure(New(nil, q, vertices, draw(len(vertices), rapid.IntRange(0, 2*len(vertices)).Draw(t, "marks"), 40)))
}

func drawProper(t *rapid.T, q int64, most int) *Circuit {
	for {
		c := drawCircuit(t, q, most)
		if _, err := c.Value(nil); err == nil {
			return c
		}
		most = max(most/2, 1)
	}
}

// bruteForce evaluates c by its definition. It gives up, with nil and true, at an
// exponent above 2,000.
func bruteForce(c *Circuit) (value *big.Int, proper bool) {
	values := make([]*big.Int, c.Len())
	along := func(edges []Edge) *big.Int {
		total := new(big.Int)
		for _, e := range edges {
			total.Add(total, new(big.Int).Mul(values[e.To], big.NewInt(e.Digit)))
		}
		return total
	}
	for v := range values {
		values[v] = along(c.Edges(v))
		if values[v].Sign() < 0 || values[v].Cmp(big.NewInt(2000)) > 0 {
			return nil, values[v].Sign() > 0
		}
		if len(c.Edges(v)) > 0 {
			values[v].Exp(big.NewInt(c.base), values[v], nil)
		}
	}
	return along(c.marks), true
}

func wellFormed(t *rapid.T, c *Circuit) *Circuit {
	vertices := make([]Vertex, c.Len())
	for v := range vertices {
		vertices[v].Edges = c.Edges(v)
	}
	if again, err := New(nil, c.base, vertices, c.marks); err != nil || !again.Identical(c) {
		t.Fatalf("%s is ill-formed: %v", text(c), err)
	}
	return c
}

func expectValue(t *rapid.T, what string, c *Circuit, want Int) {
	if got, err := wellFormed(t, c).Value(nil); err != nil || got.Cmp(nil, want) != 0 {
		t.Fatalf("%s: %s is %s (%v), want %s", what, text(c), text(got), err, text(want))
	}
}

// checkReduced checks Definition 4.7, and that the vertices ascend.
func checkReduced(t *rapid.T, c *Circuit) {
	if !sure(c.Standard(nil)).Identical(c) {
		t.Fatalf("%s is not standard", text(c))
	}
	values := make([]Int, c.Len())
	for v := range values {
		values[v] = sure((&Circuit{base: c.base, ends: c.ends[:v+1], edges: c.edges, marks: []Edge{{v, 1}}}).Value(nil))
		if v > 0 && values[v-1].Cmp(nil, values[v]) >= 0 {
			t.Fatalf("%s: vertex %d is not above the one before", text(c), v)
		}
		for i, edges := 1, c.Edges(v); i < len(edges); i++ {
			low, high := edges[i-1], edges[i]
			if low.Digit*high.Digit < 0 && values[low.To].Mul(nil, n(c.base)).Cmp(nil, values[high.To]) == 0 {
				t.Fatalf("%s: vertex %d has a superfluous pair", text(c), v)
			}
		}
	}
}

var smallBase = rapid.SampledFrom([]int64{2, 2, 2, 3, 5})

func TestValueAgreesWithTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawCircuit(t, smallBase.Draw(t, "base"), 9)
		got, err := c.Value(nil)
		if want, proper := bruteForce(c); !proper && err == nil || want != nil && (err != nil || got.writeOut(nil).Cmp(want) != 0) {
			t.Fatalf("%s is %s (%v), want %v", text(c), text(got), err, want)
		}
	})
}

// TestReduction holds the paper's reduction and the engine, which share no
// arithmetic, to each other and to Theorems 5.1 and 6.3.
func TestReduction(t *testing.T) {
	lowerThresholds(t, false)
	rapid.Check(t, func(t *rapid.T) {
		c := drawCircuit(t, smallBase.Draw(t, "base"), 40)
		want, improper := c.Value(nil)
		steps := new(trace.Trace)
		reduced, err := c.Reduce(nil, steps)
		if (err == nil) != (improper == nil) {
			t.Fatalf("%s: reduction says %v, and the engine %v", text(c), err, improper)
		}
		if err != nil {
			return
		}
		expectValue(t, "standard", sure(c.Standard(nil)), want)
		expectValue(t, "reduced", reduced, want)
		checkReduced(t, reduced)
		for _, row := range steps.Stages[0].Rows {
			expectValue(t, row[0].(string), row[1].(*Circuit), want)
		}
		normal := sure(c.Normal(nil, nil))
		checkReduced(t, normal)
		if !sure(c.Reduce(nil, nil)).Identical(reduced) || !sure(c.Normal(nil, new(trace.Trace))).Identical(normal) {
			t.Fatalf("%s: a trace changes the result", text(c))
		}
		if reduced.Len() > c.Len()+1 || normal.Len() > 2*c.Len() {
			t.Fatalf("%s: %d vertices when reduced, %d when normal", text(c), reduced.Len(), normal.Len())
		}
	})
}

func TestReductionOfManyEqualVertices(t *testing.T) {
	for _, count := range []int{1, 2, 33, 1000, 1023} {
		vertices, marks := []Vertex{{}}, []Edge{}
		for v := 1; v <= count; v++ {
			vertices, marks = append(vertices, Vertex{Edges: []Edge{{0, 1}}}), append(marks, Edge{v, 1})
		}
		reduced := sure(sure(New(nil, 2, vertices, marks)).Reduce(nil, nil))
		if got := sure(reduced.Value(nil)); got != n(int64(count)) || len(reduced.marks) != bits.OnesCount(uint(count)) {
			t.Errorf("%d ones give %s", count, text(reduced))
		}
	}
}

func TestReductionShowsTheAuxiliaryVertex(t *testing.T) {
	eight := Vertex{Edges: []Edge{{1, 1}, {2, 1}}}
	c := sure(New(nil, 2, []Vertex{{}, {Edges: []Edge{{0, 1}}}, {Edges: []Edge{{1, 1}}}, eight, eight}, []Edge{{3, 1}, {4, 1}}))
	steps := new(trace.Trace)
	sure(c.Reduce(nil, steps))
	row := steps.Stages[0].Rows[1]
	if picture := row[1].(*Circuit); !strings.Contains(row[0].(string), "new vertex") || picture.Len() != 6 || !slices.Equal(picture.Changed(), []int{3, 4, 5}) {
		t.Errorf("the step is %q, with %s and %v changed", row[0], text(picture), picture.Changed())
	}
}

// TestNormalCircuitsAreSmall checks Theorem 6.2.
func TestNormalCircuitsAreSmall(t *testing.T) {
	for x := int64(1); x < 1100; x++ {
		c := n(x).Circuit(nil)
		if value, _ := bruteForce(c); value.Int64() != x || c.Len() > bits.Len64(uint64(x-1))+2 ||
			c.Len() != n(x).Vertices(nil) || len(c.marks) != n(x).Marks(nil) {
			t.Fatalf("%d has the circuit %s", x, text(c))
		}
	}
}

func TestConstructions(t *testing.T) {
	lowerThresholds(t, false)
	rapid.Check(t, func(t *rapid.T) {
		q := smallBase.Draw(t, "base")
		c, d := drawProper(t, q, 8), drawProper(t, q, 8)
		x, y := sure(c.Value(nil)), sure(d.Value(nil))
		sum, product := sure(c.Add(nil, d.Neg())), sure(c.Mul(nil, d))
		expectValue(t, "difference", sum, x.Sub(nil, y))
		if want, ok := attempt(func() Int { return x.Mul(nil, y).inBase(nil, q) }); ok {
			expectValue(t, "product", product, want)
		}
		if sum.Len() != c.Len()+d.Len() || q == 2 && product.Len() > sum.Len()+len(c.marks)*len(d.marks) {
			t.Fatalf("the sum has %d vertices and the product %d", sum.Len(), product.Len())
		}
		power := sure(d.Exp(nil))
		if _, err := power.Value(nil); (err == nil) != (y.Sign() >= 0) {
			t.Fatalf("%s: %v", text(power), err)
		} else if err == nil {
			expectValue(t, "power", power, raise(nil, q, y))
		}
		if q == 2 {
			expectValue(t, "right shift", sure(c.Shr(nil, d)), sure(x.Shr(nil, y)))
			if y.Sign() >= 0 {
				expectValue(t, "left shift", sure(c.Shl(nil, d)), sure(x.Shl(nil, y)))
			}
		}
	})
}

func TestNewNamesTheFault(t *testing.T) {
	to := func(v int, digit int64) Vertex { return Vertex{Edges: []Edge{{v, digit}}} }
	for want, vertices := range map[string][]Vertex{
		"at least one vertex":                        {},
		"cycle, 1 -> 2 -> 1":                         {to(1, 1), to(2, 1), to(1, 1)},
		"from vertex 1 to 7 names a vertex":          {{}, to(7, 1)},
		"from vertex 1 to zero has the sign 2":       {{Name: "zero"}, to(0, 2)},
		"the edge from vertex 1 to 0 is given twice": {{}, {Edges: []Edge{{0, 1}, {0, -1}}}},
	} {
		if _, err := New(nil, 2, vertices, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// drawTerm draws a term in m and n whose subterms are shared.
func drawTerm(t *rapid.T) *Term {
	terms := []*Term{Constant(n(2)), Unknown("m"), Unknown("n"), Constant(n(rapid.Int64Range(-7, 7).Draw(t, "constant")))}
	pick := func() *Term { return terms[len(terms)-1-rapid.IntRange(0, len(terms)-1).Draw(t, "operand")] }
	for range rapid.IntRange(1, 5).Draw(t, "operations") {
		op, left, right := rapid.SampledFrom([]string{"+", "-", "*", "^", "<<", ">>", "//", "%", "/"}).Draw(t, "operator"), pick(), pick()
		if op == "^" || op == "<<" || op == ">>" {
			right = terms[rapid.IntRange(1, 2).Draw(t, "exponent")]
		}
		if term, err := left.Apply(nil, op, right); err == nil {
			terms = append(terms, term.Neg(nil), term)
		}
	}
	return last(terms)
}

// evaluateWith gives the value of the circuit of a term, vertex by vertex.
func evaluateWith(c *Circuit, values map[string]Int) (x Int, err error) {
	vertices := make([]Int, c.Len())
	along := func(edges []Edge) (total Int) {
		for _, e := range edges {
			total = total.Add(nil, vertices[e.To].Mul(nil, n(e.Digit)))
		}
		return total
	}
	for v := 0; v < c.Len() && err == nil; v++ {
		switch edges, op := c.Edges(v), c.Operator(v); {
		case len(edges) == 0:
			vertices[v] = values[c.Unknown(v)]
		case op == "":
			vertices[v], err = n(c.base).Pow(nil, along(edges))
		case op == "+":
			vertices[v] = along(edges)
		default:
			vertices[v], err = operators[op].apply(vertices[edges[0].To], nil, vertices[edges[1].To])
		}
	}
	return along(c.marks), err
}

func TestTermsAgreeWithTheirCircuits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		term := drawTerm(t)
		values := map[string]Int{"m": n(rapid.Int64Range(0, 3).Draw(t, "m")), "n": n(rapid.Int64Range(0, 3).Draw(t, "n"))}
		result, err := term.Substitute(nil, func(name string) *Term { return Constant(values[name]) })
		got, undefined := evaluateWith(term.Circuit(nil), values)
		if err != nil {
			return
		}
		if want, ok := result.Int(); !ok || undefined != nil || got.Cmp(nil, want) != 0 {
			t.Fatalf("%s is %s, but its circuit is %s (%v)", text(term), text(result), text(got), undefined)
		}
	})
}
