//go:build !linux

package pages

func adviseRandomAccess[T any]([]T) {}
