package firstorder

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/sat"
)

const (
	// blocked is the estimate for a gate that would close the path.
	blocked = 1 << 40
	// patience is the work after which the SAT solver is asked whether any path is open.
	patience = 200_000
	// effort is the work spent on a better path, for each connection on the best so far.
	effort = 1000
)

type gateState struct {
	taken     bool // the path satisfies the gate, or has it as a goal
	estimate  int64
	estimated uint64 // the step at which estimate was made
}

// A goal is a gate in one copy.
type goal struct {
	in   *instance
	gate int32
}

// A pathFinder looks for an open path with few connections, by branch and bound.
// It need not find the best, but it finds one whenever there is one.
type pathFinder struct {
	graph
	path     []boolean.Lit
	on       []bool  // by literal
	pressure []int64 // by literal: what it would add to cost
	cost     int64
	taken    []goal
	goals    []goal // the disjunctions among taken
	pending  []int32
	model    []bool // by class; if set, paths keep to it

	best     []boolean.Lit
	bestCost int64
	step     uint64
	work     int
}

func newPathFinder(s *search) *pathFinder {
	return &pathFinder{graph: graph{s: s, terms: s.terms, byHash: map[uint64]int32{}}}
}

// find returns the connections on an open path, and whether there is such a path.
func (p *pathFinder) find() (connections []connection, open bool) {
	p.on = append(p.on[:0], make([]bool, 2*len(p.classes))...)
	p.pressure = append(p.pressure[:0], make([]int64, 2*len(p.classes))...)
	p.model = nil
	if p.run(); p.bestCost == blocked && p.tired() {
		if p.model = p.solve(); p.model != nil {
			p.run()
		}
	}
	if p.bestCost == blocked {
		return nil, false
	}
	for _, l := range p.best {
		p.on[l] = true
	}
	return p.connections(p.best, p.on), true
}

func (p *pathFinder) run() {
	p.bestCost, p.work = blocked, 0
	defer p.retract(0, 0, 0)
	for _, pile := range p.s.piles {
		for _, in := range p.s.onPath(pile) {
			if !p.take(in, int32(len(in.gates)-1)) {
				return
			}
		}
	}
	p.extend(0)
}

func (p *pathFinder) tired() bool {
	if p.bestCost == blocked {
		return p.model == nil && p.work > patience
	}
	return int64(p.work) >= p.bestCost/costNow*effort
}

// extend completes the path in every way that may be better than the best. The
// goals before the index done are met.
func (p *pathFinder) extend(done int) {
	for p.cost < p.bestCost && !p.tired() {
		var choices int
		if done, choices = p.choose(done); done == len(p.goals) {
			p.best, p.bestCost = append(p.best[:0], p.path...), p.cost
			return
		}
		g := p.goals[done]
		if choices == 0 {
			return
		}
		if done++; choices > 1 && p.model == nil {
			p.split(g, done)
			return
		}
		if !p.take(g.in, p.options(g, nil)[0].gate) {
			return
		}
	}
}

func (p *pathFinder) split(g goal, done int) {
	p.s.b.Depth(done)
	var room [8]option
	path, taken, goals := len(p.path), len(p.taken), len(p.goals)
	// Choosing reorders the goals, and those of this call must stay below len(p.goals).
	open := slices.Clone(p.goals[done:])
	for _, o := range p.options(g, room[:0]) {
		if p.take(g.in, o.gate) {
			p.extend(done)
		}
		p.retract(path, taken, goals)
		copy(p.goals[done:], open)
	}
}

// choose moves the goals that are met to the front, and after them the one to
// work on: one that is forced, or else the dearest. It returns the number of the
// former, and how many ways the latter has.
func (p *pathFinder) choose(done int) (met, choices int) {
	p.step++
	dearest := int64(-1)
	for i := done; i < len(p.goals); i++ {
		least, ways := p.ways(p.goals[i])
		switch {
		case least == 0:
			p.goals[i], p.goals[done] = p.goals[done], p.goals[i]
			if done++; dearest >= 0 {
				p.goals[i], p.goals[done] = p.goals[done], p.goals[i]
			}
		case ways <= 1 || p.model != nil:
			p.goals[i], p.goals[done] = p.goals[done], p.goals[i]
			return done, ways
		case least > dearest || least == dearest && ways < choices:
			p.goals[i], p.goals[done] = p.goals[done], p.goals[i]
			dearest, choices = least, ways
		}
	}
	return done, choices
}

// ways returns the least estimate among the operands of g, and how many are worth a try.
func (p *pathFinder) ways(g goal) (least int64, ways int) {
	least = blocked
	for _, i := range g.in.gates[g.gate].operands {
		estimate := p.estimate(g.in, i, 0)
		if estimate == 0 {
			return 0, 1
		}
		if p.promising(estimate) {
			least, ways = min(least, estimate), ways+1
		}
	}
	return least, ways
}

func (p *pathFinder) promising(estimate int64) bool {
	return estimate < blocked && (p.bestCost == blocked || p.cost+estimate < p.bestCost)
}

type option struct {
	gate     int32
	estimate int64
}

// options appends the operands of g that are worth a try, the cheapest first.
func (p *pathFinder) options(g goal, options []option) []option {
	for _, i := range g.in.gates[g.gate].operands {
		if estimate := p.estimate(g.in, i, 0); p.promising(estimate) {
			options = append(options, option{i, estimate})
		}
	}
	slices.SortStableFunc(options, func(x, y option) int { return int(max(-1, min(1, x.estimate-y.estimate))) })
	return options
}

// estimate guesses what satisfying a gate would cost. It is 0 only if nothing
// is left to do, and blocked only if the gate cannot be satisfied.
func (p *pathFinder) estimate(in *instance, i int32, depth int) int64 {
	p.work++
	g, state := &in.gates[i], &in.states[i]
	switch {
	case state.taken:
		return 0
	case g.op == boolean.OpAtom:
		return p.price(boolean.NewLit(int(in.classes[g.atom]), g.negated))
	case state.estimated == p.step:
		return state.estimate
	}
	p.s.b.Depth(depth)
	var total int64
	if g.op == boolean.OpOr {
		total = blocked
		for k := 0; k < len(g.operands) && total > 0; k++ {
			total = min(total, p.estimate(in, g.operands[k], depth+1))
		}
	}
	for k := 0; g.op == boolean.OpAnd && k < len(g.operands) && total < blocked; k++ {
		estimate := p.estimate(in, g.operands[k], depth+1)
		total = max(min(total+estimate, blocked-1), estimate)
	}
	state.estimate, state.estimated = total, p.step
	return total
}

func (p *pathFinder) price(l boolean.Lit) int64 {
	switch {
	case p.on[l]:
		return 0
	case p.on[l.Not()] || p.model != nil && p.model[l.Index()] == l.Negated():
		return blocked
	}
	return min(p.pressure[l]+1, blocked-1)
}

// take makes the path satisfy a gate, leaving disjunctions as goals. It reports
// whether the path is still open.
func (p *pathFinder) take(in *instance, i int32) bool {
	for p.pending = append(p.pending[:0], i); len(p.pending) > 0; {
		p.s.b.Tick()
		i, p.pending = p.pending[len(p.pending)-1], p.pending[:len(p.pending)-1]
		if in.states[i].taken {
			continue
		}
		in.states[i].taken, p.taken = true, append(p.taken, goal{in, i})
		switch g := &in.gates[i]; g.op {
		case boolean.OpAnd:
			p.pending = append(p.pending, g.operands...)
		case boolean.OpOr:
			p.goals = append(p.goals, goal{in, i})
		default:
			if !p.add(boolean.NewLit(int(in.classes[g.atom]), g.negated)) {
				return false
			}
		}
	}
	return true
}

func (p *pathFinder) add(l boolean.Lit) bool {
	if !p.on[l] && !p.on[l.Not()] {
		p.on[l], p.path = true, append(p.path, l)
		p.press(l, 1)
	}
	return p.on[l]
}

// press counts the connections of a literal that comes (+1) or goes (-1).
func (p *pathFinder) press(l boolean.Lit, sign int64) {
	p.cost += sign * p.pressure[l]
	for _, other := range p.partners(int32(l.Index())) {
		p.pressure[boolean.NewLit(int(other.class), !l.Negated())] += sign * int64(other.cost)
	}
}

// retract cuts the path, the taken gates and the goals back to those lengths.
func (p *pathFinder) retract(path, taken, goals int) {
	for _, l := range slices.Backward(p.path[path:]) {
		p.on[l] = false
		p.press(l, -1)
	}
	for _, g := range p.taken[taken:] {
		g.in.states[g.gate].taken = false
	}
	p.path, p.taken, p.goals = p.path[:path], p.taken[:taken], p.goals[:goals]
}

// solve returns values of the classes that satisfy every copy on the path, or nil.
func (p *pathFinder) solve() []bool {
	solver := sat.NewSolver(p.s.b)
	for range p.classes {
		solver.NewVar()
	}
	for _, pile := range p.s.piles {
		for _, in := range p.s.onPath(pile) {
			in.assert(solver)
		}
	}
	if !solver.Solve() {
		return nil
	}
	model := make([]bool, len(p.classes))
	for i := range model {
		model[i] = solver.Value(boolean.NewLit(i, false))
	}
	return model
}

// assert adds clauses by which each gate implies its operands, and the root holds.
func (in *instance) assert(solver *sat.Solver) {
	lits := make([]sat.Lit, len(in.gates))
	for i, g := range in.gates {
		if g.op == boolean.OpAtom {
			lits[i] = boolean.NewLit(int(in.classes[g.atom]), g.negated)
			continue
		}
		lits[i] = solver.NewVar()
		clause := []sat.Lit{lits[i].Not()}
		for _, j := range g.operands {
			if clause = append(clause, lits[j]); g.op == boolean.OpAnd {
				solver.Add(clause[0], lits[j])
			}
		}
		if g.op == boolean.OpOr {
			solver.Add(clause...)
		}
	}
	solver.Add(lits[len(lits)-1])
}
