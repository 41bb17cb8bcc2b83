package eval

import (
	"dyadic/algebra/boolean"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/internal/value"
)

func init() {
	define(sectionIntegers, builtin{
		signature: "tower(n, base=2)",
		doc: "A tower of `n` powers: `tower(0)` is 1, and `tower(n + 1)` is `base^tower(n)`. " +
			"It is an integer like any other, held as a power circuit with a vertex for each level.",
		examples: []example{{"tower(4)", "65536"}, {"2^tower(1000) + 1", "tower(1001) + 1"}, {"tower(100, base=3) % 1000", "387"}},
		run:      func(c *call) value.Value { return must(circuit.Tower(c.b, c.integer("n"), c.integer("base"))) },
	}, builtin{
		signature: "sign(n)",
		doc:       "The sign of an integer or a raw circuit: -1, 0 or 1.",
		examples:  []example{{"sign(tower(8) * 2^tower(7) - tower(9))", "-1"}},
		explains:  true,
		run:       sign,
	}, builtin{
		signature: "log2(n)",
		doc:       "The binary logarithm of a positive integer, rounded down.",
		examples:  []example{{"log2(1000)", "9"}, {"log2(tower(9) - 1)", "tower(8) - 1"}},
		run:       func(c *call) value.Value { return must(c.number("n").Log2(c.b)) },
	}, builtin{
		signature: "valuation(n)",
		doc:       "The exponent of the highest power of 2 that divides `n`, which is not 0.",
		examples:  []example{{"valuation(40)", "3"}, {"valuation(12 * tower(9))", "tower(8) + 2"}},
		run:       func(c *call) value.Value { return must(c.number("n").Valuation(c.b)) },
	}, builtin{
		signature: "compact(n, base=2)",
		doc: "The compact sum of `n`, as a list of `[sign, exponent]`, highest first. No two of its exponents are neighbours, " +
			"and no sum of signed powers of 2 is shorter. In another base the signs are digits.",
		examples: []example{{"compact(35)", "[[1, 5], [1, 2], [-1, 0]]"}, {"compact(1999, base=10)", "[[2, 3], [-1, 0]]"}},
		run: func(c *call) value.Value {
			return listFrom(must(c.number("n").Compact(c.b, c.base())), func(s circuit.Summand) value.Value {
				c.b.Tick()
				return value.List{integer(s.Digit), s.Exponent}
			})
		},
	}, builtin{
		signature: "circuit(n, marks?, base=…)",
		doc: "The normal power circuit of the integer `n`, as a raw circuit. With `marks`, `n` maps each vertex to its signed edges " +
			"and `marks` maps vertices to signs: a vertex without edges is 0, any other is 2 to the signed sum of its children, " +
			"and the circuit is the signed sum of its marks. `+`, `-`, `*`, `<<`, `>>` and `2^c` build larger circuits without reducing them.",
		examples: []example{
			{"circuit(3)", "circuit({0: {}, 1: {0: 1}, 2: {1: 1}, 3: {2: 1}}, {1: -1, 3: 1})"},
			{"value(circuit({0: {}, 1: {0: 1}, 2: {1: 1}}, {2: -1}))", "-2"},
			{"circuit(6, base=3)", "circuit({0: {}, 1: {0: 1}, 2: {1: 1}}, {2: 2}, base=3)"},
		},
		run: makeCircuit,
	})
}

func init() {
	const twoEights = "c = circuit({0: {}, 1: {0: 1}, 2: {1: 1}, 3: {1: 1, 2: 1}, 4: {1: 1, 2: 1}}, {3: 1, 4: 1})\n"
	define(sectionIntegers, builtin{
		signature: "standard(c)",
		doc:       "The standard form of a circuit: it has one zero, no needless edge to it, and no vertex that the marks do not lead to.",
		examples:  []example{{"vertices(standard(circuit(1) + circuit(1)))", "3"}},
		run:       func(c *call) value.Value { return must(c.circuit("c").Standard(c.b)) },
	}, builtin{
		signature: "reduce(c)",
		doc: "An equal circuit in standard form whose vertices have distinct values and no superfluous pairs of edges. " +
			"It has at most one vertex more than `c`, which must be proper.",
		examples: []example{{twoEights + "reduce(c)", "circuit({0: {}, 1: {0: 1}, 2: {1: 1}, 3: {2: 1}, 4: {3: 1}}, {4: 1})"}},
		explains: true,
		run:      func(c *call) value.Value { return must(c.circuit("c").Reduce(c.b, c.steps)) },
	}, builtin{
		signature: "normal(c)",
		doc:       "The one reduced circuit equal to `c` in which every sum is compact. `c` must be proper.",
		examples:  []example{{"normal(circuit(1) + circuit(1))", "circuit({0: {}, 1: {0: 1}, 2: {1: 1}}, {2: 1})"}},
		explains:  true,
		run:       func(c *call) value.Value { return must(c.circuit("c").Normal(c.b, c.steps)) },
	}, builtin{
		signature: "proper(c)",
		doc:       "Whether every vertex of a circuit is an integer, which it is unless its exponent is negative.",
		examples:  []example{{"proper(2^circuit(-1))", "false"}},
		run:       proper,
	}, builtin{
		signature: "value(c)",
		doc:       "The integer that a proper circuit stands for.",
		examples:  []example{{"value(circuit(5) * circuit(7))", "35"}},
		explains:  true,
		run:       func(c *call) value.Value { return c.number("c") },
	}, builtin{
		signature: "vertices(c)",
		doc:       "The number of vertices of a circuit, the zero included. Of an integer it counts the normal circuit.",
		examples:  []example{{"vertices(tower(1000))", "1002"}},
		run: func(c *call) value.Value {
			if n, ok := c.get("c").(circuit.Int); ok {
				return integer(n.Vertices(c.b))
			}
			return integer(c.circuit("c").Len())
		},
	}, builtin{
		signature: "edges(c)",
		doc:       "The number of edges of a circuit, or of the normal circuit of an integer.",
		examples:  []example{{"edges(1000)", "9"}},
		run:       func(c *call) value.Value { return integer(c.circuit("c").EdgeCount()) },
	}, builtin{
		signature: "marks(c)",
		doc:       "The number of marked vertices of a circuit, or of the normal circuit of an integer. That of 0 is one marked zero.",
		examples:  []example{{"marks(2^100 - 1)", "2"}},
		run: func(c *call) value.Value {
			if n, ok := c.get("c").(circuit.Int); ok {
				return integer(n.Marks(c.b))
			}
			return integer(len(c.circuit("c").Marks()))
		},
	})
}

// circuit returns a raw circuit, or that of an integer or a term.
func (c *call) circuit(name string) *circuit.Circuit {
	switch v := c.get(name).(type) {
	case circuit.Int:
		return v.Circuit(c.b)
	case *circuit.Term:
		return v.Circuit(c.b)
	}
	return arg[*circuit.Circuit](c, name, "a circuit or an integer")
}

// number returns an integer, or the value of a raw circuit.
func (c *call) number(name string) circuit.Int {
	switch v := c.get(name).(type) {
	case *circuit.Term:
		c.refuse(name, valueError, "%s has unknowns; give them values with subs first", source.Brief(c.b, v))
	case *circuit.Circuit:
		if c.steps != nil {
			v = must(v.Normal(c.b, c.steps))
		}
		return must(v.Value(c.b))
	}
	return c.integer(name)
}

func (c *call) base() int64 { return c.bounded("base", 2, 1<<31-1) }

// sign reads the top mark of a reduced circuit, as Algorithm 7.10 does.
func sign(c *call) value.Value {
	raw, ok := c.get("n").(*circuit.Circuit)
	if !ok {
		return integer(c.number("n").Sign())
	}
	marks := must(raw.Reduce(c.b, c.steps)).Marks()
	if top := marks[len(marks)-1]; top.To != 0 {
		return integer(circuit.FromInt64(top.Digit).Sign())
	}
	return integer(0)
}

func makeCircuit(c *call) value.Value {
	switch n := c.get("n").(type) {
	case *value.Map:
		if !c.has("marks") {
			fail(typeError, "a circuit needs marks as well as edges, as in circuit({0: {}, 1: {0: 1}}, {1: 1})")
		}
		return circuitFromMaps(c, n)
	case circuit.Int:
		if c.has("base") && !c.has("marks") {
			return must(n.CircuitIn(c.b, c.base()))
		}
	case *circuit.Circuit, *circuit.Term:
		if !c.has("base") && !c.has("marks") {
			return n
		}
	}
	if c.has("marks") {
		c.wrong("n", "a map from vertices to their edges", c.get("n"))
	}
	return c.integer("n").Circuit(c.b)
}

func circuitFromMaps(c *call, graph *value.Map) value.Value {
	c.b.Reserve(graph.Len(), 200)
	index, vertices := make(map[any]int, graph.Len()), make([]circuit.Vertex, 0, graph.Len())
	for key := range graph.All() {
		index[c.keyOf(key)] = len(vertices)
		vertices = append(vertices, circuit.Vertex{Name: source.Brief(c.b, key)})
	}
	for key, v := range graph.All() {
		vertex := &vertices[index[c.keyOf(key)]]
		edges, ok := value.Plain(v).(*value.Map)
		if !ok {
			c.refuse("n", typeError, "the edges of vertex %s must be a map from vertices to signs, such as {0: 1}, not %s", vertex.Name, c.describeValue(v))
		}
		vertex.Edges = c.edges("n", "the edge from vertex "+vertex.Name+" to", edges, index)
	}
	base := int64(2)
	if c.has("base") {
		base = c.base()
	}
	return must(circuit.New(c.b, base, vertices, c.edges("marks", "the mark on vertex", c.mapping("marks"), index)))
}

// edges reads a map from vertices to signs. subject begins a message about one.
func (c *call) edges(name, subject string, signs *value.Map, index map[any]int) []circuit.Edge {
	edges := make([]circuit.Edge, 0, signs.Len())
	for key, v := range signs.All() {
		c.b.Tick()
		to, known := index[c.keyOf(key)]
		if !known {
			c.refuse(name, valueError, "%s %s names an unknown vertex; list each vertex as a key, a zero as %[2]s: {}", subject, source.Brief(c.b, key))
		}
		n, isInteger := value.Plain(v).(circuit.Int)
		digit, small := n.Int64()
		if !isInteger || !small {
			c.refuse(name, valueError, "%s %s has the sign %s; a sign is 1 or -1, or in another base a digit", subject, source.Brief(c.b, key), source.Brief(c.b, v))
		}
		edges = append(edges, circuit.Edge{To: to, Digit: digit})
	}
	return edges
}

func proper(c *call) value.Value {
	raw, ok := c.get("c").(*circuit.Circuit)
	if !ok {
		c.number("c")
		return boolean.Const(true)
	}
	_, err := raw.Value(c.b)
	return boolean.Const(err == nil)
}
