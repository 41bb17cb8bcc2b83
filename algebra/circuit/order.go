package circuit

import (
	"math"
	"slices"
	"sort"
)

const (
	blockSize = 256
	// maxStep leaves room for 2^28 vertices that each exceed all before them.
	maxStep = 1 << 36
)

// An order is a list of vertices sorted by value, in which labels ascend, so
// that two vertices compare in constant time. Where an insertion finds no free
// label, the smallest sparse stretch around it is labelled afresh, as in Dietz
// and Sleator, "Two algorithms for maintaining order in a list".
type order struct {
	blocks [][]*vertex // none is empty
	// finger is the last place found. Most sums are built in ascending order,
	// so the place after it is tried first.
	finger place
}

// A place is a position in an order. Only the end of the order lies at the end
// of a block.
type place struct{ block, index int }

// at returns the vertex at p, or nil at the end.
func (o *order) at(p place) *vertex {
	if p.block == len(o.blocks) || p.index == len(o.blocks[p.block]) {
		return nil
	}
	return o.blocks[p.block][p.index]
}

// before returns the vertex before p, or nil at the start.
func (o *order) before(p place) *vertex {
	switch {
	case p.index > 0:
		return o.blocks[p.block][p.index-1]
	case p.block > 0:
		return last(o.blocks[p.block-1])
	}
	return nil
}

func (o *order) after(p place) place {
	if p.index+1 == len(o.blocks[p.block]) && p.block+1 < len(o.blocks) {
		return place{p.block + 1, 0}
	}
	return place{p.block, p.index + 1}
}

func last[T any](items []T) T { return items[len(items)-1] }

// find returns the place of a value, and the vertex that has it or nil. against
// gives the sign of that value less the value of a vertex.
func (o *order) find(against func(*vertex) int) (place, *vertex) {
	if len(o.blocks) == 0 {
		return place{}, nil
	}
	p := o.after(o.finger)
	v := o.at(p)
	if against(o.at(o.finger)) <= 0 || v != nil && against(v) > 0 {
		p.block = sort.Search(len(o.blocks)-1, func(i int) bool { return against(last(o.blocks[i])) <= 0 })
		block := o.blocks[p.block]
		p.index = sort.Search(len(block), func(i int) bool { return against(block[i]) <= 0 })
		v = o.at(p)
	}
	if v == nil || against(v) != 0 {
		return p, nil
	}
	o.finger = p
	return p, v
}

// insert puts v at a place that find has just returned.
func (o *order) insert(p place, v *vertex) {
	low, high := o.gap(p)
	if high-low < 2 {
		o.spread(p.block)
		low, high = o.gap(p)
	}
	step := (high - low) / 2
	if len(o.blocks) == 0 {
		o.blocks = [][]*vertex{nil}
	} else if p == o.after(o.finger) {
		step = step/32 + 1 // more are likely to follow
	}
	v.label = low + min(step, maxStep)
	p = o.makeRoom(p)
	o.blocks[p.block] = slices.Insert(o.blocks[p.block], p.index, v)
	o.finger = p
}

// gap returns the labels on the two sides of p.
func (o *order) gap(p place) (low, high uint64) {
	high = math.MaxUint64
	if v := o.before(p); v != nil {
		low = v.label
	}
	if v := o.at(p); v != nil {
		high = v.label
	}
	return low, high
}

// makeRoom splits the block of p if it is full, and returns where p then is.
func (o *order) makeRoom(p place) place {
	block := o.blocks[p.block]
	if len(block) < blockSize {
		return p
	}
	cut := blockSize / 2
	if p.index == blockSize {
		cut = blockSize
	}
	upper := append(make([]*vertex, 0, blockSize), block[cut:]...)
	o.blocks[p.block] = block[:cut]
	o.blocks = slices.Insert(o.blocks, p.block+1, upper)
	if p.index >= cut {
		return place{p.block + 1, p.index - cut}
	}
	return p
}

// spread spaces the labels evenly in enough blocks around the given one.
func (o *order) spread(block int) {
	for reach := 0; ; reach = 2*reach + 1 {
		from, to := max(block-reach, 0), min(block+reach+1, len(o.blocks))
		low, _ := o.gap(place{from, 0})
		_, high := o.gap(place{to, 0})
		count := uint64(1)
		for _, vertices := range o.blocks[from:to] {
			count += uint64(len(vertices))
		}
		step := (high - low) / count
		if step < count*blockSize && to-from < len(o.blocks) {
			continue
		}
		for _, vertices := range o.blocks[from:to] {
			for _, v := range vertices {
				low += step
				v.label = low
			}
		}
		return
	}
}
