package eval

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
	"dyadic/internal/machine"
	"dyadic/internal/value"
)

// The fixed limits. docs/limits.md gives their reasons.
const (
	maxCell    = 1 << 27
	maxFile    = 1 << 30
	maxPrinted = 1 << 27
	maxString  = source.MaxText
	maxList    = 1 << 28
	maxCalls   = 25_000
	minMemory  = 20_000_000
	maxSeconds = 1_000_000_000
)

// ceilings are what the environment imposes, and no notebook can lift.
type ceilings struct {
	budget.Limits
	root string
	err  error
}

func readCeilings() (c ceilings) {
	read := func(name, unit string, least, most int64) int64 {
		text := os.Getenv(name)
		if text == "" {
			return 0
		}
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil || n < least || n > most {
			c.err = fmt.Errorf("%s is %q; set it to a whole number of %s, at least %d, and start again", name, text, unit, least)
			return 0
		}
		return n
	}
	c.Memory = read("DYADIC_MEMORY", "bytes", minMemory, 1<<62)
	c.Time = time.Duration(read("DYADIC_SECONDS", "seconds", 1, maxSeconds)) * time.Second
	c.root = os.Getenv("DYADIC_ROOT")
	return c
}

// initial returns the limits of a new session.
func (c ceilings) initial() budget.Limits {
	return budget.Limits{Memory: min(cmp.Or(c.Memory, machine.Memory()/2), machine.Memory())}
}

// bound ends ctx at the time ceiling. The budget's own timer would not do, since
// each call of limits starts that again.
func (c ceilings) bound(ctx context.Context) (context.Context, func()) {
	if c.Time == 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, c.Time, &budget.LimitError{Reason: fmt.Sprintf(
		"the time limit of %v is used up; it is set by DYADIC_SECONDS, and only whoever runs this server can raise it", c.Time)})
}

// advise corrects the advice to raise the memory limit where a notebook cannot.
func (s *Session) advise(message string) string {
	if s.limits.Memory != s.ceilings.Memory {
		return message
	}
	return strings.Replace(message, "raise it with limits(memory=…)", "ask whoever runs this server to raise DYADIC_MEMORY", 1)
}

func init() {
	define(sectionGeneral, builtin{
		signature: "limits(memory=…, seconds=…)",
		doc: "Sets the limits for the rest of this cell and for later ones: `memory` in bytes for the whole kernel, " +
			"and `seconds` for each cell. `none` restores the default, which is half of the machine's memory and no time limit. " +
			"Without arguments it gives the limits in force.",
		examples: []example{{"limits(seconds=60); limits().seconds", "60"}},
		run:      setLimits,
	})
}

func setLimits(c *call) value.Value {
	s := c.session
	if !c.has("memory") && !c.has("seconds") {
		var seconds value.Value = value.None{}
		if limit := cmp.Or(s.limits.Time, s.ceilings.Time); limit > 0 {
			seconds = integer(int64(limit / time.Second))
		}
		return record("memory", integer(s.limits.Memory), "seconds", seconds)
	}
	limits := s.limits
	if c.has("memory") {
		limits.Memory = cmp.Or(c.limit("memory", minMemory, 1<<62, s.ceilings.Memory, "DYADIC_MEMORY"), s.ceilings.initial().Memory)
	}
	if c.has("seconds") {
		limits.Time = time.Second * time.Duration(c.limit("seconds", 1, maxSeconds, int64(s.ceilings.Time/time.Second), "DYADIC_SECONDS"))
	}
	s.limits = limits
	c.b.SetLimits(limits)
	return nothing
}

// limit reads an argument of limits; none gives 0.
func (c *call) limit(name string, least, most, ceiling int64, variable string) int64 {
	if isNone(c.get(name)) {
		return 0
	}
	n := c.bounded(name, least, most)
	if ceiling > 0 && n > ceiling {
		budget.Refuse("%s cannot be more than %d here; %s sets that, and only whoever runs this server can raise it", name, ceiling, variable)
	}
	return n
}

// reserveList is called before a list of n values is made.
func reserveList(b *budget.Budget, n int64) {
	if n > maxList {
		budget.Refuse("a list holds at most %d values; a for loop can visit a range, or the components of a form, without listing them", maxList)
	}
	b.Reserve(int(n), 16)
}
