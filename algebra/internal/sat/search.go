package sat

import (
	"cmp"
	"math/bits"
	"slices"

	"dyadic/algebra/boolean"
)

const (
	restartUnit   = 128 // conflicts
	firstKeep     = 2000
	keepGrowth    = 300
	lastingGlue   = 2  // clauses of at most this glue are never dropped
	minimiseDepth = 64 // how far back a literal is traced to show it redundant
	progressEvery = 1 << 13
)

// A learner is the working memory of conflict analysis.
type learner struct {
	seen      []bool // by variable
	marked    []int32
	clause    []Lit
	glue      []int32
	conflicts int
}

// search decides the clauses. Before any other variable it decides those of
// prefer, in that order and with those signs, so that the model is the
// lexically best in them.
func (s *Solver) search(conflicts int, assumptions, prefer []Lit) (satisfiable, decided bool) {
	for round := 1; conflicts > 0 && !s.refuted; round++ {
		s.backtrack(0)
		if len(s.learnt) > s.keep {
			s.forget()
		}
		allowed := min(conflicts, restartUnit*luby(round))
		if satisfiable, decided = s.descend(allowed, assumptions, prefer); decided {
			return satisfiable, true
		}
		conflicts -= allowed
	}
	return false, s.refuted
}

// luby returns term i of 1, 1, 2, 1, 1, 2, 4, …
func luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}

// descend searches until the next restart.
func (s *Solver) descend(conflicts int, assumptions, prefer []Lit) (satisfiable, decided bool) {
	for pending := prefer; ; {
		if conflict := s.propagate(); conflict != noClause {
			if s.level() == 0 {
				s.refuted = true
				return false, true
			}
			s.learn(conflict)
			conflicts--
			pending = prefer
			continue
		}
		for len(pending) > 0 && s.values[pending[0]] != 0 {
			pending = pending[1:]
		}
		switch {
		case len(s.trail) == len(s.levels) && s.level() >= len(assumptions):
			s.saveModel()
			return true, true
		case s.level() < len(assumptions) && s.values[assumptions[s.level()]] < 0:
			return false, true
		case s.level() < len(assumptions):
			s.decide(assumptions[s.level()])
		case conflicts <= 0:
			return false, false
		case len(pending) > 0:
			s.decide(pending[0])
		default:
			s.decide(s.mostActive())
		}
	}
}

func (s *Solver) mostActive() Lit {
	for {
		if v := int(s.order.pop()); s.values[2*v] == 0 {
			return boolean.NewLit(v, !s.phase[v])
		}
	}
}

func (s *Solver) saveModel() {
	s.model = s.model[:0]
	for v := range s.levels {
		s.model = append(s.model, s.values[2*v] > 0)
	}
}

// learn adds the clause that a conflict teaches, and jumps back to where that
// clause forces its first literal.
func (s *Solver) learn(conflict clause) {
	if s.conflicts++; s.conflicts%progressEvery == 0 {
		s.budget.Progress("searching for a model: %d conflicts", s.conflicts)
	}
	s.analyse(conflict)
	rest := slices.DeleteFunc(s.clause[1:], func(l Lit) bool { return s.redundant(l, minimiseDepth) })
	lits := s.clause[:1+len(rest)]
	for _, v := range s.marked {
		s.seen[v] = false
	}
	s.order.decay()
	if len(lits) == 1 {
		s.backtrack(0)
		s.assign(lits[0], noClause)
		return
	}
	s.glue = s.glue[:0]
	for i, l := range rest {
		s.glue = append(s.glue, s.levels[l.Index()])
		if s.levels[l.Index()] > s.levels[rest[0].Index()] {
			rest[0], rest[i] = l, rest[0]
		}
	}
	slices.Sort(s.glue)
	s.backtrack(int(s.levels[rest[0].Index()]))
	s.assign(lits[0], s.store(lits, 1+len(slices.Compact(s.glue))))
}

// analyse resolves a false clause until one literal of the last level is left,
// and leaves the result in s.clause with that literal first.
func (s *Solver) analyse(conflict clause) {
	s.clause, s.marked = append(s.clause[:0], 0), s.marked[:0]
	open, next := 0, len(s.trail)-1
	for lits := s.lits(conflict); ; next-- {
		for _, l := range lits {
			v := int32(l.Index())
			if s.seen[v] || s.levels[v] == 0 {
				continue
			}
			s.mark(v)
			s.order.bump(v)
			if int(s.levels[v]) == s.level() {
				open++
			} else {
				s.clause = append(s.clause, l)
			}
		}
		for !s.seen[s.trail[next].Index()] {
			next--
		}
		if open--; open == 0 {
			s.clause[0] = s.trail[next].Not()
			return
		}
		lits = s.lits(s.reason[s.trail[next].Index()])
	}
}

func (s *Solver) mark(v int32) {
	s.seen[v] = true
	s.marked = append(s.marked, v)
}

// redundant reports whether the other literals of the learnt clause force l.
func (s *Solver) redundant(l Lit, depth int) bool {
	reason := s.reason[l.Index()]
	if reason == noClause || depth == 0 {
		return false
	}
	s.budget.Tick()
	for _, cause := range s.lits(reason)[1:] {
		if v := cause.Index(); !s.seen[v] && s.levels[v] > 0 {
			if !s.redundant(cause, depth-1) {
				return false
			}
			s.mark(int32(v))
		}
	}
	return true
}

// forget drops the worse half of the learnt clauses and packs the arena. It is
// called at level 0, where no reason is needed any more.
func (s *Solver) forget() {
	old := s.arena
	slices.SortFunc(s.learnt, func(x, y clause) int {
		return cmp.Or(cmp.Compare(old[x+glueField], old[y+glueField]), cmp.Compare(y, x))
	})
	for _, c := range s.learnt[len(s.learnt)/2:] {
		if old[c+glueField] > lastingGlue {
			old[c+glueField] = -1
		}
	}
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	s.arena, s.learnt = old[:0], s.learnt[:0]
	for rest := old; len(rest) > 0; {
		s.budget.Tick()
		glue, lits := int(rest[glueField]), rest[header:header+rest[sizeField]]
		rest = rest[header+len(lits):]
		if glue >= 0 && !slices.ContainsFunc(lits, func(l Lit) bool { return s.values[l] > 0 }) {
			s.clause = append(s.clause[:0], lits...)
			s.store(s.clause, glue)
		}
	}
	s.keep = max(s.keep, len(s.learnt)) + keepGrowth
}
