package display

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/graph/simple"

	"dyadic/display/layout"
)

// How each look and each stroke is drawn.
var (
	lookStyles = map[look]struct{ fill, outline, text string }{
		hollow: {paper, ink, ink}, added: {blue, blue, paper}, taken: {red, red, paper},
		leaf: {pale, grey, ink}, elided: {paper, "none", grey},
	}
	strokeStyles = map[stroke]struct{ colour, dashes, dot string }{
		solid: {ink, "", "solid"}, dashed: {red, "5 3", "dashed"}, dotted: {grey, "1.5 3", "dotted"},
	}
)

// The sign of an edge is drawn, since that of a font is too faint at this size.
const signWidth = 6.0

var signStrokes = map[string]string{"+": "m-3 0h6m-3 -3v6", "−": "m-3 0h6"}

// A node and an edge are the parts of a digraph as gonum holds them.
type (
	node struct {
		simple.Node
		vertex
	}
	edge struct {
		simple.Edge
		arc
	}
)

// Width implements [layout.Wide]. A label that nearly fits a circle gets one.
func (n node) Width() float64 {
	if width := n.label.width(fontSize); width > layout.VertexHeight-5 {
		return width + 14
	}
	return layout.VertexHeight
}

// Width implements [layout.Wide].
func (e edge) Width() float64 {
	switch e.label {
	case "":
		return 0
	case signed(1), signed(-1):
		return signWidth + 4
	}
	return words(e.label).width(smallSize) + 3
}

// signedEdges is the most edges of a picture in which the positive ones have
// their sign too. In a larger one a solid line says it well enough.
const signedEdges = 32

// draw lays g out and paints it.
func (c *composer) draw(g *digraph, title string) *picture {
	graph, crowded := simple.NewDirectedGraph(), g.edges() > signedEdges
	for v, arcs := range g.arcs {
		graph.AddNode(node{simple.Node(v), g.vertex(v)})
		for _, a := range arcs {
			if c.b.Tick(); crowded && a.label == signed(1) {
				a.label = ""
			}
			graph.SetEdge(edge{simple.Edge{F: graph.Node(int64(v)), T: graph.Node(int64(a.to))}, a})
		}
	}
	d, err := layout.Layered(c.b, graph)
	if err != nil {
		panic(err) // every arc points to a lower index
	}
	var sheet canvas
	for _, v := range d.Vertices {
		sheet.halo(v)
	}
	for _, e := range d.Edges {
		c.b.Tick()
		sheet.arrow(e.Path, e.Edge.(edge).stroke)
	}
	for _, e := range d.Edges {
		sheet.edgeLabel(e.Label, e.Edge.(edge))
	}
	for _, v := range d.Vertices {
		sheet.vertex(v)
	}
	return sheet.picture(max(d.Width, 20), max(d.Height, 20), title)
}

// pill draws a box with half circles as its sides.
func (c *canvas) pill(centre layout.Point, width, height float64, fill, outline string) {
	c.element(`<rect x="%v" y="%v" width="%v" height="%v" rx="%v" fill="%v" stroke="%v"/>`,
		centre.X-width/2, centre.Y-height/2, width, height, height/2, fill, outline)
}

// halo draws a second outline around a vertex that has changed.
func (c *canvas) halo(v layout.Vertex) {
	if v.Node.(node).changed {
		c.pill(v.Centre, v.Width+9, layout.VertexHeight+9, amber, "#a87900")
	}
}

func (c *canvas) vertex(v layout.Vertex) {
	n := v.Node.(node)
	style, y := lookStyles[n.look], v.Centre.Y
	c.pill(v.Centre, v.Width, layout.VertexHeight, style.fill, style.outline)
	for _, t := range n.label {
		if t.role == beginSup {
			y = min(y+2, v.Centre.Y+4)
		}
	}
	c.text(v.Centre.X, y, n.label, font{size: fontSize, colour: style.text})
}

func (c *canvas) edgeLabel(at layout.Point, e edge) {
	if e.label == "" {
		return
	}
	c.pill(at, e.Width(), layout.LabelHeight-4, paper, "none")
	colour := strokeStyles[e.stroke].colour
	if strokes, ok := signStrokes[e.label]; ok {
		c.element(`<path d="M%v %v%v" stroke="%v" stroke-width="1.1"/>`, at.X, at.Y, strokes, colour)
	} else {
		c.text(at.X, at.Y, words(e.label), font{size: smallSize, colour: colour})
	}
}

// arrow draws an edge. Its head is a path, as a marker would need an id.
func (c *canvas) arrow(path []layout.Point, s stroke) {
	const length, half = 7.0, 2.6
	style, dashes := strokeStyles[s], ""
	if style.dashes != "" {
		dashes = ` stroke-dasharray="` + style.dashes + `"`
	}
	c.element(`<path d="%v" fill="none" stroke="%v" stroke-width="1.1"%v/>`, pathData(path), style.colour, dashes)
	tip, back := path[len(path)-1], path[len(path)-5] // the handle of the last curve is in line with the tip
	distance := math.Hypot(tip.X-back.X, tip.Y-back.Y)
	dx, dy := (tip.X-back.X)/distance, (tip.Y-back.Y)/distance
	c.element(`<path d="M%v %vl%v %v %v %vz" fill="%v"/>`,
		tip.X, tip.Y, -length*dx-half*dy, -length*dy+half*dx, 2*half*dy, -2*half*dx, style.colour)
}

// pathData writes a path whose curves are straight and bent by turns.
func pathData(path []layout.Point) string {
	point := func(i int) string { return decimal(path[i].X) + " " + decimal(path[i].Y) }
	var data strings.Builder
	data.WriteString("M" + point(0) + "L" + point(3))
	for i := 4; i < len(path); i += 6 {
		data.WriteString("C" + point(i) + " " + point(i+1) + " " + point(i+2) + "L" + point(i+5))
	}
	return data.String()
}
