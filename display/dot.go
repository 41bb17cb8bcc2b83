package display

import (
	"fmt"
	"strings"
)

// dotText writes g for Graphviz, with the styles of our own pictures.
func (c *composer) dotText(g *digraph) string {
	const bytesEach = 100
	c.b.Reserve(len(g.arcs)+g.edges(), 2*bytesEach)
	var out strings.Builder
	out.WriteString("digraph {\n\tnode [shape=box, style=\"rounded,filled\", fillcolor=white, width=0.4, height=0.4];\n")
	for v := range g.arcs {
		c.b.Tick()
		x := g.vertex(v)
		fmt.Fprintf(&out, "\tv%d [label=%s%s];\n", v, dotString(x.label.String()), dotLooks[x.look])
	}
	for v, arcs := range g.arcs {
		for _, a := range arcs {
			c.b.Tick()
			fmt.Fprintf(&out, "\tv%d -> v%d%s;\n", v, a.to, dotAttributes(a))
		}
	}
	out.WriteString("}\n")
	return out.String()
}

var dotLooks = map[look]string{
	added: `, fillcolor="` + blue + `", fontcolor=white`,
	taken: `, fillcolor="` + red + `", fontcolor=white`,
	leaf:  `, fillcolor="` + pale + `"`,
}

func dotAttributes(a arc) string {
	var attributes []string
	if a.label != "" {
		attributes = append(attributes, "label="+dotString(a.label))
	}
	if a.stroke == dashed {
		attributes = append(attributes, `style=dashed, color="`+red+`"`)
	}
	if attributes == nil {
		return ""
	}
	return " [" + strings.Join(attributes, ", ") + "]"
}

// dotEscapes covers what Graphviz reads in a quoted label: escapes and entities.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(text string) string { return `"` + dotEscapes.Replace(printable(text)) + `"` }
