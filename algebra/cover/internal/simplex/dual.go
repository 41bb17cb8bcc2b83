package simplex

import (
	"math"
	"slices"
)

const (
	feasible   = 1e-7 // a bound may be missed by this much
	dualSlack  = 1e-8 // and a reduced cost may have the wrong sign by this much
	leastPivot = 1e-5
	negligible = 1e-11
	maxDrift   = 1e-6 // beyond this error in a tight row the inverse is made anew
)

// scratch is the working memory of one pivot. The leaving variable is the basic
// one that is put on its bound, and the entering one takes its place.
type scratch struct {
	free    []int32   // the columns that are not fixed
	rho     []float64 // ∂leaving/∂surplus, by position in tight
	support []int32   // where rho is not zero
	alpha   []float64 // ∂leaving/∂column
	along   []float64 // ∂column/∂entering, by position in basic
	effects []effect  // by row
	offers  []offer

	// If a solution ends between two bases, the multipliers lie that far along rho
	// from those of the first, and a leaving row has that multiplier.
	lastStep    float64
	lastLeaving int32
}

// An effect is what a pivot does to a basic variable: its derivative by the
// entering variable, and the product of its row of the inverse with rho.
type effect struct{ slope, overlap float64 }

// An offer is a variable that could enter, with the sizes of its reduced cost and
// its derivative.
type offer struct {
	variable    int32
	cost, slope float64
}

// Solve improves the multipliers until they are optimal, the objective exceeds
// cutoff, or that many pivots are made. It returns the objective, and whether it
// stopped for the first reason.
func (p *Program) Solve(cutoff float64, pivots int) (objective float64, optimal bool) {
	objective, sound := p.refresh()
	if !sound && p.invert() {
		objective, sound = p.refresh()
	}
	if !sound {
		p.reset()
		objective, _ = p.refresh()
	}
	for ; objective <= cutoff; pivots-- {
		p.budget.Tick()
		leaving, shortfall := p.chooseLeaving()
		if leaving == outside || pivots == 0 {
			return objective, leaving == outside
		}
		p.differentiate(leaving)
		entering, slope := p.chooseEntering(shortfall)
		// The last step need not reach a vertex: it is enough to pass the cutoff.
		if entering == outside || objective+float64(p.reduced[entering]/slope*shortfall) > cutoff+1 {
			p.lastLeaving, p.lastStep = leaving, (cutoff+1-objective)/shortfall
			return cutoff + 1, false
		}
		objective += float64(p.reduced[entering] / slope * shortfall)
		p.pivot(leaving, entering, slope, shortfall)
	}
	return objective, false
}

// refresh works out the solution of the basis under the present bounds. Any
// basis will do, since each column can sit on the bound that its cost favours.
func (p *Program) refresh() (objective float64, sound bool) {
	n := len(p.costs)
	p.lastStep = 0
	copy(p.reduced, p.perturbed)
	for _, i := range p.tight {
		addRow(p.reduced, p.rows[i].Entries, -p.reduced[n+int(i)])
	}
	surplus := p.value[n:]
	for i, row := range p.rows {
		surplus[i] = -float64(row.Min)
	}
	p.free = p.free[:0]
	for j := range int32(n) {
		if p.lower[j] != p.upper[j] {
			p.free = append(p.free, j)
		}
		if p.position[j] == outside {
			p.value[j] = p.lower[j]
			if d := p.reduced[j]; d < -feasible {
				p.value[j] = p.upper[j]
			}
			objective += p.place(j)
		}
	}
	p.rho = p.rho[:0]
	for _, i := range p.tight {
		p.rho = append(p.rho, -surplus[i])
	}
	drift := 0.0
	for i, j := range p.basic {
		p.budget.Tick()
		p.value[j] = dot(p.line(i), p.rho)
		objective += p.place(j)
		drift = max(drift, math.Abs(p.reduced[j]))
	}
	for _, i := range p.tight {
		drift, surplus[i] = max(drift, math.Abs(surplus[i])), 0
	}
	p.Work += p.pivotWork()
	return objective, drift < maxDrift
}

func (p *Program) pivotWork() int64 { return int64(len(p.basic)*len(p.support) + 8*len(p.value)) }

// place adds column j to the rows' surpluses and returns its cost.
func (p *Program) place(j int32) float64 {
	if p.value[j] == 0 {
		return 0
	}
	addRow(p.value[len(p.costs):], p.columns[j], p.value[j])
	return float64(p.value[j] * p.perturbed[j])
}

// chooseLeaving returns the variable that is furthest outside its bounds by the
// steepest-edge measure, and what must be added to it.
func (p *Program) chooseLeaving() (leaving int32, shortfall float64) {
	leaving = outside
	steepest := 0.0
	consider := func(v int32, gap float64) {
		if gap*gap > steepest*p.norm[v] {
			leaving, shortfall, steepest = v, gap, gap*gap/p.norm[v]
		}
	}
	for _, j := range p.basic {
		if x := p.value[j]; x < p.lower[j]-feasible {
			consider(j, p.lower[j]-x)
		} else if x > p.upper[j]+feasible {
			consider(j, p.upper[j]-x)
		}
	}
	n := len(p.costs)
	for i, x := range p.value[n:] {
		if x < -feasible {
			consider(int32(n+i), -x)
		}
	}
	return leaving, shortfall
}

// differentiate fills rho, support and alpha for the leaving variable.
func (p *Program) differentiate(leaving int32) {
	n := len(p.costs)
	p.alpha, p.rho = zeroed(p.alpha, n), zeroed(p.rho, len(p.tight))
	if int(leaving) < n {
		copy(p.rho, p.line(int(p.position[leaving])))
	} else {
		for _, e := range p.rows[int(leaving)-n].Entries {
			p.alpha[e.At] = float64(e.Coef)
			if i := p.position[e.At]; i != outside {
				addScaled(p.rho, p.line(int(i)), float64(e.Coef))
			}
		}
	}
	p.support = p.support[:0]
	for t, r := range p.rho {
		if math.Abs(r) < negligible {
			p.rho[t] = 0
			continue
		}
		p.support = append(p.support, int32(t))
		addRow(p.alpha, p.rows[p.tight[t]].Entries, -r)
	}
}

// chooseEntering is Harris's ratio test: of the variables whose reduced costs
// reach zero at about the same step, it takes the one with the largest derivative.
func (p *Program) chooseEntering(shortfall float64) (entering int32, slope float64) {
	sign, longest := math.Copysign(1, shortfall), math.Inf(1)
	offers := p.offers[:0]
	consider := func(v int32, cost, slope float64) {
		if cost <= longest*slope && slope > leastPivot {
			offers = append(offers, offer{v, cost, slope})
			longest = min(longest, (max(cost, 0)+dualSlack)/slope)
		}
	}
	for _, j := range p.free {
		if p.position[j] == outside {
			direction := 1 - float64(2*p.value[j])
			consider(j, direction*p.reduced[j], direction*sign*p.alpha[j])
		}
	}
	n := int32(len(p.costs))
	for _, t := range p.support {
		consider(n+p.tight[t], p.reduced[n+p.tight[t]], sign*p.rho[t])
	}
	p.offers, entering = offers, outside
	for _, o := range offers {
		if o.cost <= longest*o.slope && o.slope > slope {
			entering, slope = o.variable, o.slope
		}
	}
	switch {
	case entering == outside:
		return outside, 0
	case entering < n:
		return entering, p.alpha[entering]
	}
	return entering, p.rho[p.position[entering]]
}

func (p *Program) pivot(leaving, entering int32, slope, shortfall float64) {
	p.Work += p.pivotWork()
	p.moveMultipliers(leaving, p.reduced[entering]/slope)
	p.reduced[entering] = 0
	p.findDirection(entering)
	norm := dot(p.rho, p.rho)
	if int(leaving) >= len(p.costs) {
		norm++
	}
	target := p.value[leaving] + shortfall
	p.moveSolution(slope, shortfall, norm)
	p.value[leaving] = math.Round(target)
	p.value[entering] += shortfall / slope
	p.norm[entering] = norm / (slope * slope)
	p.exchange(leaving, entering, slope)
}

func (p *Program) moveMultipliers(leaving int32, step float64) {
	for _, j := range p.free {
		p.reduced[j] -= float64(step * p.alpha[j])
	}
	multipliers := p.reduced[len(p.costs):]
	for _, t := range p.support {
		multipliers[p.tight[t]] -= float64(step * p.rho[t])
	}
	p.reduced[leaving] = step
}

// findDirection fills along, and starts effects with the entering column's own.
func (p *Program) findDirection(entering int32) {
	n := int32(len(p.costs))
	p.along, p.effects = zeroed(p.along, len(p.basic)), zeroed(p.effects, len(p.rows))
	add := func(t int32, factor float64) {
		for i := range p.along {
			p.along[i] += float64(factor * p.inverse[i*p.stride+int(t)])
		}
	}
	if entering >= n {
		add(p.position[entering], 1)
		return
	}
	for _, e := range p.columns[entering] {
		p.effects[e.At].slope = float64(e.Coef)
		if t := p.position[n+e.At]; t != outside {
			add(t, -float64(e.Coef))
		}
	}
}

// moveSolution updates the inverse, and the values and norms of basic variables.
func (p *Program) moveSolution(slope, shortfall, norm float64) {
	apply := func(v int, e effect) {
		ratio := e.slope / slope
		p.value[v] += float64(ratio * shortfall)
		p.norm[v] = max(p.norm[v]+float64(ratio*(float64(ratio*norm)-float64(2*e.overlap))), 1e-4)
	}
	for i, j := range p.basic {
		p.budget.Tick()
		e := effect{slope: p.along[i]}
		if 3*len(p.support) < len(p.rho) {
			e.overlap = eliminateSparse(p.line(i), p.rho, p.support, -e.slope/slope)
		} else {
			e.overlap = eliminate(p.line(i), p.rho, -e.slope/slope)
		}
		apply(int(j), e)
		for _, entry := range p.columns[j] {
			to, coef := &p.effects[entry.At], float64(entry.Coef)
			to.slope += float64(coef * e.slope)
			to.overlap += float64(coef * e.overlap)
		}
	}
	n := len(p.costs)
	for i, e := range p.effects {
		if p.position[n+i] == outside {
			apply(n+i, e)
		}
	}
}

// exchange gives the inverse the row or column that the pivot adds, and takes out
// the one that it removes.
func (p *Program) exchange(leaving, entering int32, slope float64) {
	n, k := int32(len(p.costs)), len(p.basic)
	p.makeRoom(k + 1)
	if leaving >= n {
		p.position[leaving], p.tight = int32(k), append(p.tight, leaving-n)
		for i, along := range p.along {
			p.inverse[i*p.stride+k] = along / slope
		}
		p.rho = append(p.rho, -1)
	}
	if entering < n {
		p.position[entering], p.basic = int32(k), append(p.basic, entering)
		for t, line := 0, p.line(k); t < len(line); t++ {
			line[t] = -p.rho[t] / slope
		}
	}
	if leaving < n {
		i, last := p.position[leaving], len(p.basic)-1
		copy(p.line(int(i)), p.line(last))
		p.basic[i], p.position[p.basic[last]] = p.basic[last], i
		p.basic, p.position[leaving] = p.basic[:last], outside
	}
	if entering >= n {
		t, last := p.position[entering], len(p.tight)-1
		for i := range p.basic {
			p.line(i)[t] = p.line(i)[last]
		}
		p.tight[t], p.position[n+p.tight[last]] = p.tight[last], t
		p.tight, p.position[entering] = p.tight[:last], outside
	}
}

func (p *Program) makeRoom(k int) {
	if k <= p.stride {
		return
	}
	stride := k + k/4 + 8 | 1 // odd, so that a column spreads over the cache
	p.budget.Reserve(stride*stride, 8)
	inverse := make([]float64, stride*stride)
	for i := range p.basic {
		copy(inverse[i*stride:], p.line(i))
	}
	p.stride, p.inverse = stride, inverse
}

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
