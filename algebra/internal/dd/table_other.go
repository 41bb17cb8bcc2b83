//go:build !linux

package dd

func adviseRandomAccess[T any]([]T) {}
