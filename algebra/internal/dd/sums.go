package dd

import (
	"math/big"

	"dyadic/algebra/budget"
)

// Counting the models of a BDD, or the sets of a ZDD, adds up numbers from the
// terminals to the root. In a diagram of n levels they have up to n bits, so that
// would take quadratic time. But a deep diagram is mostly narrow. Where few numbers
// are still needed, the work starts afresh with those as unknowns. Each stretch
// then gives a small matrix of short numbers, and the matrices are multiplied as a
// balanced tree.

// A stretch ends where at most narrowCut numbers are needed, once it has that many
// layers. Tests shorten it.
var stretchLayers int32 = 256

const narrowCut = 8

// A sum adds up earlier sums of a list, in which the first two are 0 and 1.
type sum [3]Node

// A linear is a combination of unknowns, divided by 2^exp. Unknown 0 is the number 1.
type linear struct {
	factors []big.Int
	exp     uint
}

// add adds scale times y, or y itself for nil.
func (x *linear) add(y *linear, scale *linear, scratch *big.Int) {
	exp := y.exp
	if scale != nil {
		exp += scale.exp
	}
	if exp > x.exp {
		for i := range x.factors {
			x.factors[i].Lsh(&x.factors[i], exp-x.exp)
		}
		x.exp = exp
	}
	for i := range y.factors {
		term := &y.factors[i]
		if term.Sign() == 0 {
			continue
		}
		if scale != nil {
			term = scratch.Mul(term, &scale.factors[0])
		}
		if exp < x.exp {
			term = scratch.Lsh(term, x.exp-exp)
		}
		x.factors[i].Add(&x.factors[i], term)
	}
}

// A summation works out a list of sums.
type summation struct {
	b       *budget.Budget
	sums    []sum
	uses    []int32   // by sum: how often it is still needed
	values  []*linear // by sum, while it is needed
	needed  int       // how many values there are, apart from 0 and 1
	recent  []Node    // the sums that have had a value in this stretch
	spare   []*linear
	scratch big.Int

	unknowns  int
	stretches [][]*linear // each gives the next one's unknowns in its own
}

// addUp returns the values of some sums, as combinations of the number 1 alone.
// Each sum is divided by 2^halvings.
func addUp(b *budget.Budget, sums []sum, halvings uint, wanted ...Node) []*linear {
	b.Reserve(len(sums), 24)
	s := &summation{b: b, sums: sums, uses: make([]int32, len(sums)), values: make([]*linear, len(sums)), unknowns: 1}
	s.values[0], s.values[1] = s.zero(), s.unknown(0)
	first, next := s.layers(wanted)
	var layers int32
	for layer := len(first) - 1; layer > 0; layer-- {
		for i := first[layer]; i != 0; i = next[i] {
			s.work(i, halvings)
		}
		if layers++; layers >= stretchLayers && s.needed <= narrowCut {
			s.cut()
			layers = 0
		}
	}
	results := make([]*linear, len(wanted))
	for i, z := range wanted {
		results[i] = s.values[z]
	}
	return s.compose(append(s.stretches, results))
}

// layers counts the uses of each sum, and links those whose longest way from a
// wanted one has the same length. So a sum is worked out as late as it can be.
func (s *summation) layers(wanted []Node) (first, next []Node) {
	first, next = make([]Node, 2), make([]Node, len(s.sums)) // next holds the layer until it is linked
	for _, z := range wanted {
		s.uses[z]++
		next[z] = 1
	}
	for i := len(s.sums) - 1; i > 1; i-- {
		s.b.Tick()
		layer := next[i]
		if layer == 0 {
			continue
		}
		for _, term := range s.sums[i] {
			s.uses[term]++
			next[term] = max(next[term], layer+1)
		}
		for int(layer) >= len(first) {
			first = append(first, 0)
		}
		next[i], first[layer] = first[layer], Node(i)
	}
	return first, next
}

func (s *summation) zero() *linear {
	if len(s.spare) == 0 {
		return &linear{factors: make([]big.Int, s.unknowns)}
	}
	x := s.spare[len(s.spare)-1]
	s.spare, x.exp = s.spare[:len(s.spare)-1], 0
	for i := range x.factors {
		x.factors[i].SetInt64(0)
	}
	return x
}

func (s *summation) unknown(i int) *linear {
	x := s.zero()
	x.factors[i].SetInt64(1)
	return x
}

// work gives a sum its value, and forgets those that are no longer needed.
func (s *summation) work(i Node, halvings uint) {
	s.b.Tick()
	x := s.zero()
	for _, term := range s.sums[i] {
		x.add(s.values[term], nil, &s.scratch)
		if s.uses[term]--; s.uses[term] == 0 && !term.Terminal() {
			s.spare, s.values[term] = append(s.spare, s.values[term]), nil
			s.needed--
		}
	}
	x.exp += halvings
	s.values[i], s.recent = x, append(s.recent, i)
	s.needed++
}

// cut ends a stretch: the values that are still needed become the unknowns.
func (s *summation) cut() {
	matrix, recent := []*linear{s.values[1]}, s.recent
	s.unknowns, s.spare, s.recent = 1+s.needed, nil, s.recent[:0]
	s.values[0], s.values[1] = s.zero(), s.unknown(0)
	for _, i := range recent {
		if s.values[i] != nil {
			matrix = append(matrix, s.values[i])
			s.values[i], s.recent = s.unknown(len(matrix)-1), append(s.recent, i)
		}
	}
	s.stretches = append(s.stretches, matrix)
}

// compose returns the rows of the last matrix in the unknowns of the first.
func (s *summation) compose(matrices [][]*linear) []*linear {
	if len(matrices) == 1 {
		return matrices[0]
	}
	lower, upper := s.compose(matrices[:len(matrices)/2]), s.compose(matrices[len(matrices)/2:])
	rows := make([]*linear, len(upper))
	for i, row := range upper {
		rows[i] = &linear{factors: make([]big.Int, len(lower[0].factors))}
		for k := range row.factors {
			s.b.Tick()
			rows[i].add(lower[k], &linear{row.factors[k : k+1], row.exp}, &s.scratch)
		}
	}
	return rows
}
