package poly

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
)

// masks holds monomials as bit masks of width words each, in which the first atom
// is the highest bit of the first word. They are distinct and ascend, unless they
// are on their way to [ring.normalize].
type masks struct {
	width int
	words []uint64
}

func (x masks) len() int { return len(x.words) / x.width }

func (x masks) at(i int) []uint64 { return x.words[i*x.width : (i+1)*x.width] }

func (x masks) slice(from, to int) masks { return masks{x.width, x.words[from*x.width : to*x.width]} }

func has(mask []uint64, atom int) bool { return mask[atom>>6]<<(atom&63)>>63 == 1 }

func include(mask []uint64, atom int) { mask[atom>>6] |= 1 << 63 >> (atom & 63) }

func exclude(mask []uint64, atom int) { mask[atom>>6] &^= 1 << 63 >> (atom & 63) }

func degreeOf(mask []uint64) (degree int) {
	for _, word := range mask {
		degree += bits.OnesCount64(word)
	}
	return degree
}

// members yields the atoms of a mask in order.
func members(mask []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, word := range mask {
			for word = bits.Reverse64(word); word != 0; word &= word - 1 {
				if !yield(64*k + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// room returns no masks, with room for that many.
func (r ring) room(count int) masks {
	r.b.Reserve(count, 8*r.width())
	return masks{r.width(), make([]uint64, 0, count*r.width())}
}

// add merges two polynomials.
func (r ring) add(x, y masks) masks {
	switch {
	case len(x.words) == 0:
		return y
	case len(y.words) == 0:
		return x
	}
	sum, w := r.room(x.len()+y.len()).words, x.width
	s, t := x.words, y.words
	for len(s) > 0 && len(t) > 0 {
		r.b.Tick()
		order := cmp.Compare(s[0], t[0])
		if order == 0 {
			order = slices.Compare(s[1:w], t[1:w])
		}
		if order == 0 {
			s, t = s[w:], t[w:]
			continue
		}
		if order > 0 {
			s, t = t, s
		}
		for _, word := range s[:w] { //nolint:staticcheck // for a word or two, a call of memmove costs more
			sum = append(sum, word)
		}
		s = s[w:]
	}
	return masks{w, append(append(sum, s...), t...)}.fitted()
}

// fitted gives back the room that cancelled monomials have left.
func (x masks) fitted() masks {
	if cap(x.words) > 2*len(x.words)+64 {
		x.words = slices.Clone(x.words)
	}
	return x
}

// blockWords bounds the products of monomials that are sorted at once, so that
// those which cancel never fill the memory.
var blockWords = 1 << 21

// convolve multiplies each monomial of x by each of y.
func (r ring) convolve(x, y masks) masks {
	if x.len() > y.len() {
		x, y = y, x
	}
	if n := y.len(); n > 1 && x.len()*len(y.words) > blockWords {
		return r.add(r.convolve(x, y.slice(0, n/2)), r.convolve(x, y.slice(n/2, n)))
	}
	product := r.room(x.len() * y.len())
	product.words = product.words[:cap(product.words)]
	for i := range x.len() {
		r.b.Tick()
		row := product.words[i*len(y.words):][:len(y.words)]
		for k, word := range x.at(i) {
			for j := k; j < len(row); j += x.width {
				row[j] = y.words[j] | word
			}
		}
	}
	return r.normalize(product)
}

// normalize takes over masks in any order, sorts them and cancels equal pairs.
func (r ring) normalize(x masks) masks {
	if x.width > 1 {
		return r.normalizeWide(x)
	}
	words := r.sortWords(x.words)
	kept := words[:0]
	for _, word := range words {
		if n := len(kept); n > 0 && kept[n-1] == word {
			kept = kept[:n-1]
		} else {
			kept = append(kept, word)
		}
	}
	return masks{1, kept}.fitted()
}

// normalizeWide sorts words that hold a mask's first atoms above its place, and
// compares the masks themselves only where those are the same.
func (r ring) normalizeWide(x masks) masks {
	r.b.Reserve(x.len(), 8)
	keys := make([]uint64, x.len())
	placeBits, atomBits := bits.Len(uint(len(keys))), bits.Len(uint(len(r.atoms)))
	for i := range keys {
		r.b.Tick()
		keys[i] = uint64(i)
		shift := 64
		for atom := range members(x.at(i)) {
			if shift -= atomBits; shift < placeBits {
				break
			}
			keys[i] |= uint64(len(r.atoms)-atom) << shift
		}
	}
	mask := func(key uint64) []uint64 { return x.at(int(key & (1<<placeBits - 1))) }
	sorted := r.room(len(keys))
	for keys = r.sortWords(keys); len(keys) > 0; {
		run := 1
		for run < len(keys) && keys[run]>>placeBits == keys[0]>>placeBits {
			run++
		}
		slices.SortFunc(keys[:run], func(s, t uint64) int {
			r.b.Tick()
			return slices.Compare(mask(s), mask(t))
		})
		for _, key := range keys[:run] {
			r.b.Tick()
			if last := len(sorted.words) - x.width; last >= 0 && slices.Equal(sorted.words[last:], mask(key)) {
				sorted.words = sorted.words[:last]
			} else {
				sorted.words = append(sorted.words, mask(key)...)
			}
		}
		keys = keys[run:]
	}
	return sorted.fitted()
}

const digitBits = 11

// radixFrom is the length from which sorting by digits beats comparing.
var radixFrom = 1 << 10

// sortWords takes over words and returns them sorted, by digits from the lowest.
func (r ring) sortWords(words []uint64) []uint64 {
	if len(words) < radixFrom {
		slices.Sort(words)
		return words
	}
	var used uint64
	for _, word := range words {
		used |= word
	}
	r.b.Reserve(len(words), 8)
	spare := make([]uint64, len(words))
	for shift := bits.TrailingZeros64(used); shift < 64; shift += digitBits {
		r.scatter(spare, words, uint(shift))
		words, spare = spare, words
	}
	return words
}

// scatter copies words in the order of one digit, and otherwise as they are.
func (r ring) scatter(to, words []uint64, shift uint) {
	var next [1 << digitBits]int
	for _, word := range words {
		next[word>>(shift&63)%(1<<digitBits)]++
	}
	start := 0
	for digit, count := range next {
		next[digit], start = start, start+count
	}
	for chunk := range slices.Chunk(words, 1<<16) {
		r.b.Tick()
		for _, word := range chunk {
			digit := word >> (shift & 63) % (1 << digitBits)
			to[next[digit]] = word
			next[digit]++
		}
	}
}
