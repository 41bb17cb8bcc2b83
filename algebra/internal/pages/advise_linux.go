package pages

import (
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// adviseRandomAccess asks for huge pages under a table. Random access touches another
// page at every step, and with small pages finding it takes longer than the step.
func adviseRandomAccess[T any](table []T) {
	size := len(table) * int(unsafe.Sizeof(table[0]))
	if size < 2*hugePage {
		return
	}
	start := unsafe.Pointer(&table[0])
	bytes := unsafe.Slice((*byte)(start), size)[-uintptr(start)%hugePage:]
	_ = syscall.Madvise(bytes[:len(bytes)/hugePage*hugePage], syscall.MADV_HUGEPAGE) // only a hint
}
