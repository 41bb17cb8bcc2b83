"""A Pygments lexer for Dyadic, by which nbconvert and jupyter console highlight."""

from typing import Any, ClassVar

from pygments.lexer import RegexLexer, bygroups, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

_NAME = r"[^\W\d][\w\u0300-\u036f]*"
_KEYWORDS = ("assert", "break", "continue", "del", "else", "for", "if", "return", "while")
_CONSTANTS = ("true", "false", "True", "False", "none", "zeta", "ζ")


class DyadicLexer(RegexLexer):
    """Built-ins are known by their place before a bracket, as in the language itself."""

    name = "Dyadic"
    aliases = ("dyadic",)
    filenames = ("*.dy",)
    mimetypes = ("text/x-dyadic",)

    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [
            (r"\s+", Text.Whitespace),
            (r"#.*", Comment.Single),
            (r'"', String, "string"),
            (r"`(?:\\.|[^`\n])*`?", Name.Variable),
            (rf"(def)([ \t]+)({_NAME})", bygroups(Keyword, Text.Whitespace, Name.Function)),
            (r"(?:def|int|symbol)\b", Keyword.Declaration),
            (words(_KEYWORDS, suffix=r"\b"), Keyword),
            (words(_CONSTANTS, suffix=r"\b"), Keyword.Constant),
            (r"[⊤⊥]", Keyword.Constant),
            (words(("and", "in", "not", "or", "xor"), suffix=r"\b"), Operator.Word),
            (r"0[xb][0-9a-fA-F_]+|[0-9][0-9_]*", Number.Integer),
            (rf"{_NAME}(?=\()", Name.Builtin),
            (_NAME, Name),
            (r"\.\.|[-+*/%^&|~!<>=?↔⇔⟷⟺→⇒⟶⟹≠≤⩽≥⩾∨∧⊕−·⋅×∗¬]+", Operator),
            (r"[()\[\]{},;:.]", Punctuation),
            (r".", Text),
        ],
        "string": [
            (r"\\.", String.Escape),
            (r'"|$', String, "#pop"),
            (r'[^"\\\n]+|\\', String),
        ],
    }
