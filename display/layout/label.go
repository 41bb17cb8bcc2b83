package layout

import "math"

// arrowRoom is kept free of labels at the bottom of a gap.
const arrowRoom = 6.0

// A box is the place of a label.
type box struct {
	centre Point
	width  float64
}

// A curve is the part of an edge in one gap. Its ordinate grows evenly with its
// parameter.
type curve struct {
	edge   int
	points []Point
}

func (c curve) x(y float64) float64 {
	p := c.points
	t := (y - p[0].Y) / (p[3].Y - p[0].Y)
	s := 1 - t
	return s*s*s*p[0].X + 3*s*s*t*p[1].X + 3*s*t*t*p[2].X + t*t*t*p[3].X
}

// gapCurve returns the curve of an edge in the kth gap that it goes through.
func gapCurve(edges []Edge, i, k int) curve { return curve{i, edges[i].Path[6*k+3 : 6*k+7]} }

// placeLabels puts each label at its edge in a gap, clear of the other labels
// and near as few other edges as it can. Where a label finds no place, it widens
// a gap and reports false. That ends, for a gap can hold all its labels one
// above the other.
func (r *router) placeLabels(edges []Edge) bool {
	curves := make([][]curve, len(r.layers))
	for i, chain := range r.chains {
		for k, v := range chain[:len(chain)-1] {
			curves[r.rank[v]] = append(curves[r.rank[v]], gapCurve(edges, i, k))
		}
	}
	taken, crowded := make([][]box, len(r.layers)), map[int]bool{}
	for i, e := range edges {
		if widthOf(e.Edge) == 0 {
			continue
		}
		if place, rank, ok := r.bestPlace(edges, i, curves, taken); ok {
			edges[i].Label, taken[rank] = place.centre, append(taken[rank], place)
		} else {
			crowded[r.rank[r.chains[i][0]]] = true
		}
	}
	for rank := range crowded {
		r.gaps[rank] += max(LabelHeight, r.gaps[rank]/4)
	}
	return len(crowded) == 0
}

// bestPlace looks in the first gaps of edge i, from the middle of each outwards.
func (r *router) bestPlace(edges []Edge, i int, curves [][]curve, taken [][]box) (best box, bestRank int, ok bool) {
	const step, gapsTried = LabelHeight / 3, 3
	fewest := math.MaxInt
	for k := range min(len(r.chains[i])-1, gapsTried) {
		rank, c := r.rank[r.chains[i][k]], gapCurve(edges, i, k)
		middle, reach := (c.points[0].Y+c.points[3].Y-arrowRoom)/2, (r.gaps[rank]-arrowRoom-LabelHeight)/2
		for n := 0; n <= 2*int(reach/step) && fewest > 0; n++ {
			r.b.Tick()
			y := middle + step*float64((n+1)/2*(1-n%2*2))
			for side, place := range c.places(y, widthOf(edges[i].Edge)) {
				if place.meets(taken[rank]) {
					continue
				}
				if cost := place.cost(curves[rank], i, side == onEdge); cost < fewest {
					best, bestRank, ok, fewest = place, rank, true, cost
				}
			}
		}
	}
	return best, bestRank, ok
}

// onEdge is the index of the last of the places at one height.
const onEdge = 2

// places returns those of a label to the right of c, to its left, and on it.
func (c curve) places(y, width float64) [3]box {
	above, below := c.x(y-LabelHeight/3), c.x(y+LabelHeight/3)
	return [3]box{
		{Point{max(above, below) + width/2 + 1, y}, width},
		{Point{min(above, below) - width/2 - 1, y}, width},
		{Point{c.x(y), y}, width},
	}
}

// cost is highest for a label that hides another edge. One that breaks its own
// edge is better, and one that might be taken for another's is better still.
func (b box) cost(curves []curve, own int, breaks bool) int {
	const doubt = 5.0 // the distance within which another edge could own the label
	cost := 4 * b.hides(curves, own)
	if breaks {
		return cost + 2
	}
	return cost + box{b.centre, b.width + 2*doubt}.hides(curves, own)
}

func (b box) meets(others []box) bool {
	for _, other := range others {
		if math.Abs(b.centre.Y-other.centre.Y) < LabelHeight+1 && math.Abs(b.centre.X-other.centre.X) < (b.width+other.width)/2+1 {
			return true
		}
	}
	return false
}

// hides counts the curves that run through b, but for that of its own edge.
func (b box) hides(curves []curve, own int) int {
	n := 0
	for _, c := range curves {
		top, bottom := c.x(b.centre.Y-LabelHeight/2), c.x(b.centre.Y+LabelHeight/2)
		if c.edge != own && min(top, bottom) < b.centre.X+b.width/2 && max(top, bottom) > b.centre.X-b.width/2 {
			n++
		}
	}
	return n
}
