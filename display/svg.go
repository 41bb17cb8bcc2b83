package display

import (
	"encoding/base64"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// A picture has a white ground of its own, since an image cannot see the theme
// of the page. The colours stay apart for the colour-blind.
const (
	ink       = "#222"
	grey      = "#6b6b6b"
	blue      = "#1f5fa8"
	red       = "#b8420f"
	pale      = "#eef2f7"
	amber     = "#ffd25e"
	paper     = "#fff"
	mathFonts = "'Latin Modern Roman','Latin Modern Math','STIX Two Text',Cambria,'Times New Roman',serif"
	fontSize  = 15.0
	smallSize = 12.0
)

// A picture is an SVG document.
type picture struct {
	svg           string
	width, height float64
	zoom          float64 // in HTML
	title         string
	// instead says the same without a picture, for LaTeX and text.
	instead []block
}

func (p *picture) html(w *htmlWriter) {
	w.put(`<img alt="`, escaped(p.title), `" width="`, decimal(math.Ceil(p.width*p.zoom)),
		`" style="max-width:100%;border-radius:4px" src="data:image/svg+xml;base64,`,
		base64.StdEncoding.EncodeToString([]byte(p.svg)), `"/>`)
}

func (p *picture) tex(w *texWriter) { w.blocks(p.instead) }

// A canvas collects the elements of a picture.
type canvas struct{ strings.Builder }

// element writes a line of markup; a float64 is rounded.
func (c *canvas) element(format string, args ...any) {
	for i, arg := range args {
		if x, ok := arg.(float64); ok {
			args[i] = decimal(x)
		}
	}
	fmt.Fprintf(c, format+"\n", args...)
}

func decimal(x float64) string {
	return strconv.FormatFloat(math.Round(x*10)/10+0, 'f', -1, 64) // +0 turns −0 into 0
}

func (c *canvas) picture(width, height float64, title string) *picture {
	width, height = math.Ceil(width), math.Ceil(height)
	var doc canvas
	doc.element(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]v" height="%[2]v" viewBox="0 0 %[1]v %[2]v" font-family="%[3]v" text-anchor="middle">`,
		width, height, mathFonts)
	doc.element(`<title>%v</title>`, escaped(title))
	doc.element(`<rect width="%v" height="%v" fill="%v"/>`, width, height, paper)
	return &picture{svg: doc.String() + c.String() + "</svg>\n", width: width, height: height, zoom: 1, title: title}
}

// A font is how a phrase is set in a picture.
type font struct {
	size   float64
	colour string
	anchor string // "start" or "end"; the middle if empty
}

// scriptShifts move the baseline, in parts of the size of the type around it.
var scriptShifts = map[role]float64{beginSub: 0.25, beginSup: -0.4}

func scriptSize(size float64, level int) float64 {
	return size * max(math.Pow(0.75, float64(level)), 0.56)
}

// text sets p with the middle of its digits at the height y.
func (c *canvas) text(x, y float64, p phrase, f font) {
	var body strings.Builder
	baselines, at := []float64{0}, 0.0
	for _, t := range p {
		level := len(baselines) - 1
		switch t.role {
		case beginSub, beginSup:
			baselines = append(baselines, baselines[level]+scriptShifts[t.role]*scriptSize(f.size, level))
		case endSub, endSup:
			baselines = baselines[:level]
		default:
			body.WriteString(t.svg(level, f.size, baselines[level]-at))
			at = baselines[level]
		}
	}
	anchor := ""
	if f.anchor != "" {
		anchor = ` text-anchor="` + f.anchor + `"`
	}
	c.element(`<text x="%v" y="%v" font-size="%v" fill="%v"%v>%v</text>`, x, y+0.33*f.size, f.size, f.colour, anchor, body.String())
}

var svgStyles = map[role]string{italic: ` font-style="italic"`, bold: ` font-weight="bold"`}

// svg sets a token at a level of scripts, dy below the one before.
func (t token) svg(level int, size, dy float64) string {
	attributes := ""
	if dy != 0 {
		attributes += ` dy="` + decimal(dy) + `"`
	}
	if level > 0 {
		attributes += ` font-size="` + decimal(scriptSize(size, level)) + `"`
	}
	attributes += svgStyles[t.role]
	text := escaped(t.spaced(level))
	if attributes == "" {
		return text
	}
	return "<tspan" + attributes + ">" + text + "</tspan>"
}

// spaced returns the text of t with the spaces around it, which a script lacks.
func (t token) spaced(level int) string {
	switch {
	case level == 0 && t.role == infix:
		return " " + t.text + " "
	case level == 0 && t.role == separator:
		return t.text + " "
	}
	return t.text
}

// width is a generous guess, since the reader's fonts are not known.
func (p phrase) width(size float64) float64 {
	width, level := 0.0, 0
	for _, t := range p {
		level += scriptSteps[t.role]
		for _, r := range t.spaced(level) {
			width += ems(r) * scriptSize(size, level)
		}
	}
	return width
}

func ems(r rune) float64 {
	switch {
	case unicode.IsMark(r):
		return 0
	case strings.ContainsRune(" \u00a0\u2009,.:;()[]ijlft", r):
		return 0.34
	case r >= 0x2e80 || strings.ContainsRune("…mwMW@%→↔", r):
		return 1
	case r > unicode.MaxLatin1 || unicode.IsUpper(r) || strings.ContainsRune("¬&+=<>", r):
		return 0.78
	}
	return 0.56
}
