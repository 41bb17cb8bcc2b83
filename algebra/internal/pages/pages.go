// Package pages allocates and fills large tables.
package pages

import (
	"slices"

	"dyadic/algebra/budget"
)

// Append is append for a list that has the room. It polls as it copies, since
// touching tens of megabytes of fresh memory can take a tenth of a second.
func Append[T any](b *budget.Budget, list, items []T) []T {
	for piece := range slices.Chunk(items, 1<<16) {
		b.Tick()
		list = append(list, piece...)
	}
	return list
}

// Make returns a zeroed table that will be read in no order, on huge pages where
// the system has them.
func Make[T any](size int) []T {
	table := make([]T, size)
	adviseRandomAccess(table)
	return table
}
