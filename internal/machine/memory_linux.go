package machine

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

func memory() int64 {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return 0
	}
	bytes := uint64(info.Totalram) * uint64(info.Unit) //nolint:unconvert // 32 bits on some processors
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil {
			bytes = min(bytes, limit.Cur)
		}
	}
	return int64(cgroupLimit(os.DirFS("/"), bytes))
}

// cgroupLimit lowers bytes to the limits of the process's control group and of
// those above it, in version 1 or 2.
func cgroupLimit(system fs.FS, bytes uint64) uint64 {
	groups, _ := fs.ReadFile(system, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || fields[1] != "" && fields[1] != "memory" {
			continue
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			for _, file := range []string{"memory.max", "memory.limit_in_bytes"} {
				text, _ := fs.ReadFile(system, path.Join("sys/fs/cgroup", fields[1], group, file))
				if limit, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64); err == nil {
					bytes = min(bytes, limit)
				}
			}
			if group == "/" {
				break
			}
		}
	}
	return bytes
}
