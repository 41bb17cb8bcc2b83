import type { StreamParser, StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';

interface State {
  /** Whether the last token was `def`, so that the next one names a function. */
  defining: boolean;
}

const KEYWORDS = new Set(
  'and assert break continue def del else for if in int not or return symbol while xor'.split(' ')
);
const CONSTANTS = new Set('true false True False none zeta ζ ⊤ ⊥'.split(' '));

const WORD = /^(?:[\p{L}_][\p{L}\p{M}_0-9₀-₉]*|[⊤⊥])/u;

// No token spans lines: a string that is not closed ends with its line.
const PATTERNS: [RegExp, string][] = [
  [/^#.*/, 'comment'],
  [/^"(?:\\.|[^"])*"?/, 'string'],
  [/^[“”](?:\\.|[^"“”])*["“”]?/, 'string'],
  [/^`(?:\\.|[^`])*`?/, 'quotedAtom'],
  [/^(?:0x[\da-fA-F_]+|0b[01_]+|\d[\d_]*)/, 'number'],
  [/^(?:\.\.|[-+*/%^&|~!<>=?↔⇔⟷⟺→⇒⟶⟹≠≤⩽≥⩾∨∧⊕−·⋅×∗¬]+)/, 'operator'],
  [/^[()[\]{}]/, 'bracket'],
  [/^[,:;.]/, 'punctuation']
];

function token(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) {
    return null;
  }
  const defining = state.defining;
  state.defining = false;
  if (stream.match(WORD)) {
    const word = stream.current();
    state.defining = word === 'def';
    if (KEYWORDS.has(word)) {
      return 'keyword';
    }
    if (CONSTANTS.has(word)) {
      return 'constant';
    }
    // As in the language itself, a function is known by its place and not by its name.
    return defining ? 'definition' : stream.peek() === '(' ? 'call' : 'variableName';
  }
  for (const [pattern, style] of PATTERNS) {
    if (stream.match(pattern)) {
      return style;
    }
  }
  stream.next();
  return null;
}

/** The tokenizer. Its tags are ones that JupyterLab's themes give a colour. */
export const dyadic: StreamParser<State> = {
  name: 'dyadic',
  startState: () => ({ defining: false }),
  token,
  tokenTable: {
    call: tags.standard(tags.variableName),
    constant: tags.bool,
    definition: tags.function(tags.definition(tags.variableName)),
    quotedAtom: tags.atom
  },
  languageData: {
    commentTokens: { line: '#' },
    closeBrackets: { brackets: ['(', '[', '{', '"', '`'] }
  }
};
