package sat

const (
	activityDecay = 0.95
	maxActivity   = 1e100
)

// An order is a heap of variables with the one most seen in recent conflicts on
// top. It holds at least the variables that are open.
type order struct {
	heap      []int32
	position  []int32 // -1 outside the heap
	activity  []float64
	increment float64
}

func (o *order) grow() {
	o.position = append(o.position, -1)
	o.activity = append(o.activity, 0)
	o.insert(int32(len(o.position) - 1))
}

func (o *order) insert(v int32) {
	if o.position[v] < 0 {
		o.heap = append(o.heap, v)
		o.rise(v, int32(len(o.heap)-1))
	}
}

func (o *order) bump(v int32) {
	if o.activity[v] += o.increment; o.activity[v] > maxActivity {
		for i := range o.activity {
			o.activity[i] /= maxActivity
		}
		o.increment /= maxActivity
	}
	if o.position[v] >= 0 {
		o.rise(v, o.position[v])
	}
}

func (o *order) decay() { o.increment /= activityDecay }

func (o *order) pop() int32 {
	top, last := o.heap[0], o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	if len(o.heap) > 0 {
		o.sink(last)
	}
	o.position[top] = -1
	return top
}

func (o *order) put(v, at int32) { o.heap[at], o.position[v] = v, at }

func (o *order) rise(v, at int32) {
	for ; at > 0 && o.activity[o.heap[(at-1)/2]] < o.activity[v]; at = (at - 1) / 2 {
		o.put(o.heap[(at-1)/2], at)
	}
	o.put(v, at)
}

func (o *order) sink(v int32) {
	at := int32(0)
	for child := int32(1); int(child) < len(o.heap); child = 2*at + 1 {
		if int(child+1) < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[v] {
			break
		}
		o.put(o.heap[child], at)
		at = child
	}
	o.put(v, at)
}
