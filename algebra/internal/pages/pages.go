// Package pages allocates large tables that are read in no order.
package pages

// Make returns a zeroed table, on huge pages where the system has them.
func Make[T any](size int) []T {
	table := make([]T, size)
	adviseRandomAccess(table)
	return table
}
