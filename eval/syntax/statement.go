package syntax

import (
	"slices"
	"strings"
)

// statements parses up to a closing brace or the end of the text.
func (p *parser) statements() *Node {
	block := &Node{Kind: Block, Start: p.tok.start}
	for {
		for p.tok.class == newline || p.at(";") {
			if p.next().class == mark {
				block.Text = ";"
			}
		}
		if p.tok.class == endOfText || p.at("}") {
			block.End = p.tok.start
			return block
		}
		block.Args, block.Text = append(block.Args, p.statement()), ""
		if !p.atStatementEnd() {
			p.unexpected("the end of the statement")
		}
	}
}

func (p *parser) atStatementEnd() bool {
	return p.tok.class == newline || p.tok.class == endOfText || p.at(";") || p.at("}")
}

func (p *parser) block() *Node {
	p.descend()
	p.skipLines()
	opening := p.tok
	p.expect("{")
	block := p.statements()
	p.close(opening, "}")
	p.depth--
	return block
}

func (p *parser) statement() *Node {
	start, word := p.tok.start, p.tok.text
	if p.tok.class != mark {
		return p.simple()
	}
	switch word {
	case "def":
		return p.def()
	case "if":
		return p.conditional()
	case "while":
		p.next()
		return p.node(While, start, "", p.expression(), p.loopBody())
	case "for":
		loop := p.forClause()
		return p.node(For, start, loop.Text, loop.Args[0], p.loopBody())
	case "break", "continue":
		return p.jump()
	case "return":
		return p.returning()
	case "assert":
		p.next()
		args := []*Node{p.expression()}
		if p.accept(",") {
			args = append(args, p.expression())
		}
		return p.node(Assert, start, "", args...)
	case "del", "int", "symbol":
		return p.declaration()
	case "?":
		p.next()
		if p.atStatementEnd() {
			return p.node(Help, start, "")
		}
		return p.node(Help, start, p.next().text)
	}
	if levels[word] > 0 && word != "-" {
		fail(start, p.tok.end, "a statement cannot begin with '%s'; to continue a line, put the operator at its end", word)
	}
	return p.simple()
}

// simple parses an expression, an assignment or a request for help.
func (p *parser) simple() *Node {
	left := p.expression()
	if left.Kind == Name && p.accept("?") {
		return p.node(Help, left.Start, left.Text)
	}
	if p.tok.class != mark || !strings.HasSuffix(p.tok.text, "=") {
		return left
	}
	checkTarget(left)
	sign := p.next()
	p.skipLines()
	right := p.expression()
	if sign.text != "=" {
		operand := &Node{Kind: Operand, Text: sign.text[:1], Start: sign.start, End: sign.end, Args: []*Node{right}}
		right = p.node(Chain, left.Start, "", left, operand)
	}
	return p.node(Assign, left.Start, left.Text, right)
}

func checkTarget(n *Node) {
	switch n.Kind {
	case Name:
	case Index, Field:
		fail(n.Start, n.End, "values never change, so a part of one cannot be assigned; build a new value, as in xs = xs + [v]")
	case Call:
		fail(n.Start, n.End, "to define a function, write def before it; to compare, write ==")
	default:
		fail(n.Start, n.End, "only a name can be assigned; == compares, and =? builds an equation")
	}
}

func (p *parser) declaration() *Node {
	word := p.next()
	names := []*Node{p.name("a name")}
	for p.accept(",") {
		p.skipLines()
		names = append(names, p.name("a name"))
	}
	return p.node(Declare, word.start, word.text, names...)
}

func (p *parser) jump() *Node {
	word := p.next()
	if !p.inLoop {
		fail(word.start, word.end, "'%s' belongs inside a loop", word.text)
	}
	if word.text == "break" {
		return p.node(Break, word.start, "")
	}
	return p.node(Continue, word.start, "")
}

func (p *parser) returning() *Node {
	word := p.next()
	if !p.inDef {
		fail(word.start, word.end, "'return' belongs inside a def")
	}
	if p.atStatementEnd() {
		return p.node(Return, word.start, "")
	}
	return p.node(Return, word.start, "", p.expression())
}

func (p *parser) forClause() *Node {
	start := p.next().start
	name := p.name("the name of the loop's variable")
	p.expect("in")
	return p.node(ForClause, start, name.Text, p.expression())
}

func (p *parser) loopBody() *Node {
	outer := p.inLoop
	p.inLoop = true
	body := p.block()
	p.inLoop = outer
	return body
}

func (p *parser) conditional() *Node {
	start := p.tok.start
	var args []*Node
	for p.accept("if") {
		args = append(args, p.expression(), p.block())
		ahead := *p
		if ahead.skipLines(); !ahead.accept("else") {
			return p.node(If, start, "", args...)
		}
		*p = ahead
	}
	return p.node(If, start, "", append(args, p.block())...)
}

func (p *parser) def() *Node {
	start := p.next().start
	name := p.name("the name of the function")
	if !p.at("(") {
		p.unexpected("'('")
	}
	params := p.arguments()
	seen := map[string]bool{}
	for _, param := range params {
		if param.Kind != Name && param.Kind != Named {
			fail(param.Start, param.End, "a parameter is a name, perhaps with a default, as in n=1")
		}
		if seen[param.Text] {
			fail(param.Start, param.End, "there are two parameters named %s", param.Text)
		}
		seen[param.Text] = true
	}
	return p.node(Def, start, name.Text, slices.Insert(params, 0, p.body())...)
}

func (p *parser) body() *Node {
	if p.accept("=") {
		p.skipLines()
		start := p.tok.start
		return p.node(Return, start, "", p.expression())
	}
	inLoop, inDef := p.inLoop, p.inDef
	p.inLoop, p.inDef = false, true
	body := p.block()
	p.inLoop, p.inDef = inLoop, inDef
	return body
}
