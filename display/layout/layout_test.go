package layout

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"dyadic/algebra/budget"
)

type wideNode struct {
	simple.Node
	width float64
}

func (n wideNode) Width() float64 { return n.width }

type labelled struct {
	simple.Edge
	width float64
}

func (e labelled) Width() float64 { return e.width }

// randomGraph has edges from higher to lower ids, some wide vertices and labels.
func randomGraph(seed uint64, n, degree int) *simple.DirectedGraph {
	rng, g := rand.New(rand.NewPCG(seed, 1)), simple.NewDirectedGraph()
	for v := range n {
		g.AddNode(wideNode{simple.Node(v), float64(rng.IntN(2) * rng.IntN(120))})
		for _, w := range rng.Perm(v)[:min(rng.IntN(degree+1), v)] {
			g.SetEdge(labelled{simple.Edge{F: g.Node(int64(v)), T: g.Node(int64(w))}, float64(rng.IntN(2) * (10 + rng.IntN(30)))})
		}
	}
	return g
}

func drawn(t *rapid.T) *Drawing {
	g := randomGraph(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 25).Draw(t, "vertices"), rapid.IntRange(1, 5).Draw(t, "degree"))
	d, err := Layered(nil, g)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// distance is that from p to the outline of v, negative inside.
func distance(p Point, v Vertex) float64 {
	return math.Hypot(max(math.Abs(p.X-v.Centre.X)-(v.Width/2-radius), 0), p.Y-v.Centre.Y) - radius
}

func samples(path []Point) []Point {
	var points []Point
	for ; len(path) >= 4; path = path[3:] {
		for t := 0.0; t <= 1; t += 0.125 {
			between := func(p, q Point) Point { return Point{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y)} }
			middle := between(path[1], path[2])
			points = append(points, between(between(between(path[0], path[1]), middle), between(middle, between(path[2], path[3]))))
		}
	}
	return points
}

func TestEdgesRunDownAndMissOtherVertices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawn(t)
		for _, e := range d.Edges {
			from, to, points := d.Vertices[e.Edge.From().ID()], d.Vertices[e.Edge.To().ID()], samples(e.Path)
			if math.Abs(distance(e.Path[0], from))+math.Abs(distance(e.Path[len(e.Path)-1], to)) > 1e-6 {
				t.Fatalf("edge %v does not end on its vertices", e.Edge)
			}
			for i, p := range points {
				if i > 0 && p.Y < points[i-1].Y-1e-9 || p.X < 0 || p.X > d.Width {
					t.Fatalf("edge %v turns up or leaves the drawing at %v", e.Edge, p)
				}
				for _, v := range d.Vertices {
					if v != from && v != to && distance(p, v) < 0 {
						t.Fatalf("edge %v runs through vertex %v", e.Edge, v)
					}
				}
			}
		}
	})
}

func TestVerticesAndLabelsNeverOverlap(t *testing.T) {
	type rectangle struct{ x, y, width, height float64 }
	rapid.Check(t, func(t *rapid.T) {
		d := drawn(t)
		var all []rectangle
		for _, v := range d.Vertices {
			all = append(all, rectangle{v.Centre.X, v.Centre.Y, v.Width, VertexHeight})
		}
		for _, e := range d.Edges {
			if w := widthOf(e.Edge); w > 0 {
				all = append(all, rectangle{e.Label.X, e.Label.Y, w, LabelHeight})
			}
		}
		for i, a := range all {
			if a.x < a.width/2-1e-9 || a.x+a.width/2 > d.Width+1e-9 || a.y < a.height/2 || a.y+a.height/2 > d.Height {
				t.Fatalf("%v is outside the drawing", a)
			}
			for _, b := range all[:i] {
				if math.Abs(a.x-b.x) < (a.width+b.width)/2 && math.Abs(a.y-b.y) < (a.height+b.height)/2 {
					t.Fatalf("%v overlaps %v", a, b)
				}
			}
		}
	})
}

func randomLinks(t *rapid.T, n int) (order []int, links []link) {
	for v := range n {
		order = append(order, v)
		for w := range v {
			if rapid.IntRange(0, 2).Draw(t, "edge") == 0 {
				links = append(links, link{w, v})
			}
		}
	}
	return order, links
}

func totalLength(rank []int, links []link) int {
	total := 0
	for _, e := range links {
		if rank[e.to] <= rank[e.from] {
			return math.MaxInt
		}
		total += rank[e.to] - rank[e.from]
	}
	return total
}

func TestRanksHaveLeastTotalLength(t *testing.T) {
	const n = 6
	rapid.Check(t, func(t *rapid.T) {
		order, links := randomLinks(t, n)
		least, rank := math.MaxInt, make([]int, n)
		for code := range n * n * n * n * n * n {
			for v := range rank {
				rank[v], code = code%n, code/n
			}
			least = min(least, totalLength(rank, links))
		}
		if got := totalLength(ranks(nil, order, links), links); got != least {
			t.Fatalf("total length %d, want %d", got, least)
		}
	})
}

func slowCrossings(l *layering) int {
	n := 0
	for _, layer := range l.layers {
		for i, v := range layer {
			for _, u := range layer[:i] {
				for _, below := range l.down[v] {
					n += len(slices.DeleteFunc(slices.Clone(l.down[u]), func(w int) bool { return l.place[w] <= l.place[below] }))
				}
			}
		}
	}
	return n
}

func TestSiftingNeverAddsCrossings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		order, links := randomLinks(t, 12)
		l := newLayering(nil, make([]Vertex, len(order)), links, ranks(nil, order, links))
		l.depthFirst(rapid.IntRange(0, maxStarts-1).Draw(t, "start"))
		o, s := orderer{layering: l}, sifter{layering: l}
		for _, chain := range l.chains {
			before := slowCrossings(l)
			if s.sift(chain[0]); len(chain) > 2 {
				s.reroute(chain)
			}
			if after := slowCrossings(l); after > before || o.crossings() != after {
				t.Fatalf("%d crossings became %d, counted as %d", before, after, o.crossings())
			}
		}
	})
}

func TestTreeHasNoCrossings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		order, links := []int{0}, []link(nil)
		for v := 1; v < 40; v++ {
			order, links = append(order, v), append(links, link{rapid.IntRange(0, v-1).Draw(t, "parent"), v})
		}
		l := newLayering(nil, make([]Vertex, len(order)), links, ranks(nil, order, links))
		if l.order(); slowCrossings(l) > 0 {
			t.Fatalf("%d crossings", slowCrossings(l))
		}
	})
}

func TestDrawingIsTheSameEachTime(t *testing.T) {
	first, _ := Layered(nil, randomGraph(1, 40, 3))
	for range 5 {
		if again, _ := Layered(nil, randomGraph(1, 40, 3)); !reflect.DeepEqual(first, again) {
			t.Fatal("two drawings of one graph differ")
		}
	}
}

func TestCycleIsAnError(t *testing.T) {
	g := simple.NewDirectedGraph()
	g.SetEdge(g.NewEdge(simple.Node(0), simple.Node(1)))
	g.SetEdge(g.NewEdge(simple.Node(1), simple.Node(0)))
	if _, err := Layered(nil, g); err == nil {
		t.Fatal("a cycle was drawn")
	}
}

func TestEmptyGraph(t *testing.T) {
	if d, err := Layered(nil, simple.NewDirectedGraph()); err != nil || len(d.Vertices) > 0 {
		t.Fatalf("got %v, %v", d, err)
	}
}

// canceller ends the computation that asks for its width.
type canceller struct {
	simple.Node
	cancel func()
}

func (c canceller) Width() float64 {
	c.cancel()
	return 0
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	g := randomGraph(1, 1500, 3)
	g.AddNode(canceller{-1, cancel})
	err := budget.Run(ctx, budget.Limits{}, func(b *budget.Budget) error {
		_, err := Layered(b, g)
		return err
	})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

func ExampleLayered() {
	g := simple.NewDirectedGraph()
	g.SetEdge(g.NewEdge(simple.Node(0), simple.Node(1)))
	g.SetEdge(g.NewEdge(simple.Node(0), simple.Node(2)))
	d, _ := Layered(nil, g)
	for _, v := range d.Vertices {
		fmt.Printf("%d at %.0f\n", v.Node.ID(), v.Centre)
	}
	// Output:
	// 0 at {49 24}
	// 1 at {24 82}
	// 2 at {74 82}
}
