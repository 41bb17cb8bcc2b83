package prime

import (
	"encoding/binary"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/trace"
)

// distributeFirst is the size of a distributed form up to which the P-Procedure
// takes it whole, which is the easier story to follow.
const distributeFirst = 256

// MProcedure returns a pairwise minimal form of f, by mrec of chapter 10.
func MProcedure(b *budget.Budget, f boolean.Value, j boolean.Junction, t *trace.Trace) *boolean.Normal {
	s := newSystem(b, j, f)
	t.Name("The M-Procedure")
	rows := s.distribute(f, t)
	s.pairs = beginPairs(t)
	return s.form(s.reduce(rows, nil, false)...)
}

// PProcedure returns the prime form of f, by prec of chapter 12. Where
// distribution would explode, it keeps every subformula prime, as chapter 13 does.
func PProcedure(b *budget.Budget, f boolean.Value, j boolean.Junction, t *trace.Trace) *boolean.Normal {
	s := newSystem(b, j, f)
	t.Name("The P-Procedure")
	if s.crossings(f) <= distributeFirst {
		rows := s.distribute(f, t)
		s.pairs = beginPairs(t)
		return s.form(s.reduce(rows, nil, true)...)
	}
	s.prime = true
	s.parts = t.Begin("The prime form of each part, from the inside out", "part", "P"+j.String())
	s.pairs = beginPairs(t)
	return s.form(s.normalize(s.negationsInside(f), 0)...)
}

func beginPairs(t *trace.Trace) *trace.Stage {
	return t.Begin("Each waiting component against those that are kept", "waiting", "kept", "case", "result", "what happens")
}

// reduce is mrec, or with cPrimes prec. The waiting components are Δ0. Those that
// are kept are pairwise minimal: kept[:i] is Δ1, already compared with the first
// waiting one, and kept[i:] is Δ2. found is Δ3.
//
// As printed, prec can run for ever: a factor is kept before the component that
// absorbs it has had its turn, the absorption sends others back to wait, and they
// give the same factor again. So here each factor waits only once. Nothing is lost
// by that, since whatever has waited stays covered by a kept or waiting component.
func (s *system) reduce(waiting, kept []component, cPrimes bool) []component {
	waiting, kept = slices.Clip(waiting), slices.Clone(kept)
	waited := map[string]bool{}
	for round := 0; len(waiting) > 0; round++ {
		if round%1024 == 1023 {
			s.b.Progress("%d components kept, %d waiting", len(kept), len(waiting))
		}
		first := waiting[0]
		i, rel, found := s.compare(first, kept, cPrimes)
		waiting = waiting[1:]
		stays := i == len(kept)
		switch symbol := rel.symbol(); {
		case stays:
		case symbol == "N100":
			waiting = append(waiting, rel.resolvent(first, kept[i]))
			kept = slices.Delete(kept, i, i+1)
		case symbol == "N1P0":
			waiting = append(waiting, rel.resolvent(first, kept[i]))
		case symbol == "N10P":
			waiting = append(waiting, rel.resolvent(first, kept[i]))
			fallthrough
		case symbol == "N00P":
			waiting, kept, stays = append(waiting, kept[i+1:]...), kept[:i], true
		}
		if stays {
			if s.pairs != nil && round == 0 && rel == (relation{}) {
				s.pairs.Step(s.shown(first), nil, nil, nil, "the first to be kept")
			}
			waiting, kept = append(waiting, firstTime(found, waited)...), slices.Insert(kept, 0, first)
		}
	}
	return kept
}

// firstTime returns the factors that are not in seen, and adds them to it.
func firstTime(factors []component, seen map[string]bool) []component {
	var key []byte
	return slices.DeleteFunc(factors, func(c component) bool {
		key = key[:0]
		for _, l := range c {
			key = binary.AppendUvarint(key, uint64(l))
		}
		again := seen[string(key)]
		seen[string(key)] = true
		return again
	})
}

// compare returns the index of the first kept component that is not minimal with
// first, or len(kept), and the c-prime factors that were found before it.
func (s *system) compare(first component, kept []component, cPrimes bool) (i int, rel relation, found []component) {
	for i, other := range kept {
		s.b.Tick()
		rel = relate(first, other)
		s.recordPair(first, other, rel, cPrimes)
		if rel.r < 2 && (rel.s == 0 || rel.t == 0) {
			return i, rel, found
		}
		if cPrimes && rel.r == 1 {
			found = append(found, rel.resolvent(first, other))
		}
	}
	return len(kept), rel, found
}

var outcomes = map[string]string{
	"N000": "the same: dropped",
	"N00P": "absorbs the kept one",
	"N0P0": "absorbed by the kept one",
	"N100": "they merge, and the result waits",
	"N10P": "the kept one loses a literal, and waits again",
	"N1P0": "loses a literal, and waits again",
}

func (s *system) recordPair(first, other component, rel relation, cPrimes bool) {
	if s.pairs == nil {
		return
	}
	var result any
	outcome, changes := outcomes[rel.symbol()]
	if changes {
		least, _ := rel.minimal(first, other)
		result = s.shown(least...)
	} else if outcome = "minimal"; cPrimes && rel.r == 1 {
		result, outcome = s.shown(rel.resolvent(first, other)), "minimal, with a c-prime factor"
	}
	s.pairs.Step(s.shown(first), s.shown(other), rel.symbol(), result, outcome)
}
