package layout

import "math"

// The vertices of a rank lie in a band, and between two bands is a gap with no
// vertex in it. An edge goes through a band in a straight line, steep enough to
// miss the vertices on either side, and bends only in the gaps. So it misses
// every other vertex by construction.

const (
	radius    = VertexHeight / 2
	margin    = 10.0 // around the drawing
	clearance = 4.0  // between an edge and a vertex that it passes
	leastGap  = 30.0
	mostGap   = 130.0 // unless labels need more
	flattest  = 3.0   // the greatest slope dx/dy in a band
)

type router struct {
	*layering
	x    []float64
	gaps []float64 // below each rank
	y    []float64 // of each rank
	// The greatest slope at which a line from each vertex misses the nearest
	// real vertex to its left, and to its right.
	left, right []float64
}

// route fills in the places of a drawing's vertices, edges and labels.
func (l *layering) route(d *Drawing, x []float64) {
	r := router{layering: l, x: x, y: make([]float64, len(l.layers))}
	r.chooseGaps()
	r.limitSlopes()
	for placed := false; !placed; {
		r.stack()
		for i, chain := range l.chains {
			l.b.Tick()
			d.Edges[i].Path = r.path(chain)
		}
		placed = r.placeLabels(d.Edges)
	}
	for v := range x {
		d.Width = max(d.Width, x[v]+l.width[v]/2+margin)
	}
	for v := range d.Vertices {
		d.Vertices[v].Centre = r.centre(v)
	}
	d.Height = r.y[len(r.y)-1] + radius + margin
	d.enclose()
}

func (r *router) centre(v int) Point { return Point{r.x[v], r.y[r.rank[v]]} }

// chooseGaps gives more height where edges go far sideways.
func (r *router) chooseGaps() {
	r.gaps = make([]float64, len(r.layers))
	for v, below := range r.down {
		for _, w := range below {
			wanted := math.Abs(r.x[v]-r.x[w])/3.5 - radius
			r.gaps[r.rank[v]] = max(r.gaps[r.rank[v]], leastGap, min(wanted, mostGap))
		}
	}
}

func (r *router) stack() {
	r.y[0] = margin + radius
	for i := range r.y[1:] {
		r.y[i+1] = r.y[i] + VertexHeight + r.gaps[i]
	}
}

func (r *router) limitSlopes() {
	r.left, r.right = make([]float64, len(r.x)), make([]float64, len(r.x))
	for _, layer := range r.layers {
		before, after := math.Inf(-1), math.Inf(1) // centres of the nearest half circles
		for i, v := range layer {
			w := layer[len(layer)-1-i]
			r.left[v], r.right[w] = slopePast(r.x[v]-before), slopePast(after-r.x[w])
			if !r.dummy(v) {
				before = r.x[v] + r.width[v]/2 - radius
			}
			if !r.dummy(w) {
				after = r.x[w] - r.width[w]/2 + radius
			}
		}
	}
}

// slopePast is that of the tangent to a half circle at that distance.
func slopePast(distance float64) float64 {
	k := distance / (radius + clearance)
	return min(math.Sqrt(k*k-1), flattest)
}

// slope returns dx/dy of an edge where it meets vertex i of its chain.
func (r *router) slope(chain []int, i int) float64 {
	secant := func(i int) float64 {
		p, q := r.centre(chain[i]), r.centre(chain[i+1])
		return (q.X - p.X) / (q.Y - p.Y)
	}
	v := chain[i]
	switch i {
	case 0:
		return eased(secant(0), r.left[v], r.right[v])
	case len(chain) - 1:
		return eased(secant(i-1), r.right[v], r.left[v])
	}
	above, below := secant(i-1), secant(i)
	if above*below <= 0 {
		return 0
	}
	// The harmonic mean keeps the curve from swinging past its points.
	limit := min(r.left[v], r.right[v])
	return eased(2*above*below/(above+below), limit, limit)
}

// eased brings a slope between -negative and positive. It keeps small slopes
// and the order of all, so that the edges at a vertex stay apart.
func eased(slope, negative, positive float64) float64 {
	k := slope / positive
	if slope < 0 {
		k = slope / negative
	}
	return slope / math.Sqrt(math.Sqrt(1+k*k*k*k))
}

// path alternates straight pieces in the bands with curves in the gaps.
func (r *router) path(chain []int) []Point {
	path := make([]Point, 0, 6*len(chain)-2)
	slope := 0.0
	for i, v := range chain {
		before := slope
		slope = r.slope(chain, i)
		top, bottom := -radius, radius
		if i == 0 {
			top = r.outline(v, slope)
		} else if i == len(chain)-1 {
			bottom = -r.outline(v, slope)
		}
		p, q := along(r.centre(v), slope, top), along(r.centre(v), slope, bottom)
		if i > 0 {
			arm := r.gaps[r.rank[v]-1] / 3
			path = append(path, along(path[len(path)-1], before, arm), along(p, slope, -arm))
		}
		path = append(path, p, along(p, slope, (bottom-top)/3), along(q, slope, (top-bottom)/3), q)
	}
	return path
}

func along(p Point, slope, dy float64) Point { return Point{p.X + slope*dy, p.Y + dy} }

// outline returns how far below the centre of v a line of that slope leaves it.
func (r *router) outline(v int, slope float64) float64 {
	flat, m := r.width[v]/2-radius, math.Abs(slope)
	if m*radius <= flat {
		return radius
	}
	// The line x = m·y meets the circle (x − flat)² + y² = radius².
	a := 1 + m*m
	return (m*flat + math.Sqrt(a*radius*radius-flat*flat)) / a
}

// enclose widens the drawing to hold its labels.
func (d *Drawing) enclose() {
	shift := 0.0
	for _, e := range d.Edges {
		if half := widthOf(e.Edge) / 2; half > 0 {
			shift, d.Width = max(shift, half-e.Label.X), max(d.Width, e.Label.X+half)
		}
	}
	d.Width += shift
	for i := range d.Vertices {
		d.Vertices[i].Centre.X += shift
	}
	for i, e := range d.Edges {
		d.Edges[i].Label.X += shift
		for k := range e.Path {
			e.Path[k].X += shift
		}
	}
}
