// Bench measures Dyadic beside the specialist tools and prints Markdown tables.
//
//	go run ./bench [-rows REGEXP] [-peers=false] [-list] [suite…]
//
// Each subject registers a suite from its own file:
//
//	func init() { register("prime", "All prime implicants", benchPrime) }
//
//	func benchPrime(r *report) {
//		espresso := r.peer("espresso", "-v")
//		t := r.table("All primes", "function", "Dyadic", "Espresso", "times faster")
//		var gains []float64
//		for _, c := range cases {
//			if !r.wants(c.name) {
//				continue
//			}
//			ours := timeWithin(10*time.Second, func(b *budget.Budget) { … })
//			theirs, _ := espresso.time(10*time.Second, "", "-Dprimes", c.path)
//			gains = append(gains, speedup(ours, theirs))
//			t.row(c.name, ours, theirs, speedup(ours, theirs))
//		}
//		r.atLeast("times faster than Espresso, geometric mean", geomean(gains), 10)
//	}
//
// Peers are found on PATH. One that is absent is reported, its times are
// shown as a dash, and a target that depends on it is marked as not measured.
// A missed target is a finding; only a wrong answer or a fault fails the run.
package main

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

type suite struct {
	title string
	run   func(*report)
}

var suites = map[string]suite{}

// register adds a suite. It is called from init.
func register(name, title string, run func(*report)) { suites[name] = suite{title, run} }

func main() {
	if name := os.Getenv(childVariable); name != "" {
		runChild(name, os.Args[1:])
		return
	}
	rows := flag.String("rows", "", "measure only the rows whose names match this regular `expression`")
	peers := flag.Bool("peers", true, "measure the peers too")
	list := flag.Bool("list", false, "list the suites")
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = slices.Sorted(maps.Keys(suites))
	}
	for _, name := range names {
		if _, ok := suites[name]; !ok {
			usage("there is no suite %q; see -list, and put flags before suites", name)
		}
	}
	filter, err := regexp.Compile(*rows)
	if err != nil {
		usage("-rows: %v", err)
	}
	if *list {
		for _, name := range names {
			fmt.Printf("%-12s %s\n", name, suites[name].title)
		}
		return
	}
	r := &report{out: os.Stdout, filter: filter, withPeers: *peers}
	r.note("Machine: %s. %s on %s/%s.", machine(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	for _, name := range names {
		r.runSuite(name, suites[name])
	}
	r.summarize()
	if r.faults > 0 {
		os.Exit(1)
	}
}

func usage(format string, args ...any) {
	fmt.Fprintf(os.Stderr, "bench: "+format+"\n", args...)
	os.Exit(2)
}

func machine() string {
	cores := fmt.Sprintf("%d cores", runtime.NumCPU())
	if model := procField("/proc/cpuinfo", "model name"); model != "" {
		return model + ", " + cores
	}
	return cores
}

// procField returns the value of the first "name: value" line of a file, or "".
func procField(path, name string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

// must returns v, and ends the suite with a fault if err is not nil.
func must[T any](v T, err error) T {
	check(err)
	return v
}

// check ends the suite with a fault if err is not nil.
func check(err error) {
	if err != nil {
		panic(err)
	}
}
