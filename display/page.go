package display

import (
	"dyadic/algebra/boolean"
	"dyadic/algebra/source"
	"dyadic/internal/value"
)

// page composes the value's own display.
func (c *composer) page(v source.Printer) page {
	switch v := value.Plain(v).(type) {
	case boolean.TwoLevel:
		return c.twoLevelPage(v)
	case *boolean.Formula:
		if _, constant := v.Truth(); !constant {
			return mathPage(c.formula(v), nil)
		}
	}
	return page{}
}
