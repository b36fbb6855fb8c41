"""What the parser could not read is put in the user's terms."""

import re
import unicodedata

from lark import UnexpectedInput, UnexpectedToken

from ...diagnostics.wording import shortened
from .tokens import ENDS_OPERAND, fault
from .tree import SyntaxFault

KEYWORDS = (
    "and", "assert", "else", "fn", "for", "if", "in", "let", "mod", "not", "or", "over", "print", "rewrite", "ring",
    "then", "use",
)  # fmt: skip

_CHARACTER_HINTS = {
    "'": 'strings go in double quotes, as in "text"',
    "\\": "LaTeX commands are not read in scripts: write ++ for \\oplus, ~= for \\cong, and < > for \\langle \\rangle",
    "$": "leave out the dollar signs of LaTeX",
    "&": "write and",
    "!": "write not, or != for unequal; n! is product(1..n)",
    "~": "isomorphism is written ~= or ≅",
    "∞": "write infinity",
    "…": "write a range such as 1..n, or a family such as e[1..n]",
    "∩": "write intersect(S, T)",
    "√": "write sqrt(2), or adjoin the root, as in Q[s | s^2 - 2] or Z[w | w^2 + 5]",
    "?": "help(name) describes a function",
}
_WANTED = {
    "_THEN": "then", "_ELSE": "else", "IN": "in", "_ARROW": "->", "TO": "-> or <->", "EQUALS": "=", "_BAR": "|",
    "LBRACE": "{", "LPAR": "(",
}  # fmt: skip


def diagnose(error: UnexpectedInput, text: str) -> SyntaxFault:
    if isinstance(error, UnexpectedToken):
        return _unexpected_token(error, text)
    position = error.pos_in_stream or 0
    character = text[position]
    if character == '"':
        return SyntaxFault("this string is never closed", position, position + 1, 'end it with " on the same line')
    hint = _CHARACTER_HINTS.get(character)
    if unicodedata.combining(character):
        hint = "type the accented letter as one character"
    elif "FRACTION" in unicodedata.name(character, ""):
        hint = f"write {unicodedata.normalize('NFKC', character).replace('⁄', '/')}"
    named = (
        character
        if character.isprintable() and character.isascii()
        else f"{unicodedata.name(character, f'U+{ord(character):04X}').lower()}"
    )
    return SyntaxFault(f"the character {named} has no meaning here", position, position + 1, hint or "remove it")


def _unexpected_token(error: UnexpectedToken, text: str) -> SyntaxFault:
    token, expected = error.token, set(error.accepts or error.expected)
    if token.type == "$END":
        return fault(
            token,
            f"the input ends too soon, after {text[token.start_pos : token.end_pos]}",
            _wanted(expected),
            unfinished=True,
        )
    start = token.start_pos or 0
    before, after = (
        text[max(0, start - 200) : start].rpartition("\n")[2].rstrip(),
        text[token.end_pos :][:40].lstrip(" "),
    )
    if token.type in ("_END", "BREAK"):
        if "TO" in expected:
            hint = "name it, as in R1 -> R1 + R2"
            return fault(token, "this step does not say which row or column changes", hint)
        lacks_branch = bool(expected & {"_THEN", "_ELSE"}) and not text[start:].strip()
        return fault(token, "this line ends too soon", _wanted(expected), unfinished=lacks_branch)
    word = re.search(r"(\w+)$", before)
    if token in KEYWORDS and (
        after[:1] in ("=", ",", "|") or ("NUMBER" not in expected and "NAME" in expected and not word)
    ):
        return fault(token, f"{token} is a keyword, so it cannot be a name", "choose another name")
    if token.type == "EQUALS" and word and word[1] in KEYWORDS:
        hint = "write ring Q[x], with no =" if word[1] == "ring" else "choose another name"
        return fault(token, f"{word[1]} is a keyword, so it cannot be assigned to", hint)
    if token.type == "NUMBER" and "MULTIPLY" in expected:
        return fault(
            token,
            f"an operator or a comma is missing before {shortened(token, 40)}",
            "entries are separated by commas; a coefficient comes first, as in 2a, or takes *",
        )
    return fault(
        token,
        f"'{shortened(token, 40)}' cannot stand here",
        _hint(token.type, str(token), before, after, expected) or _wanted(expected),
    )


def _hint(kind: str, token: str, before: str, after: str, expected: set[str]) -> str | None:
    if kind == "EQUALS":
        if re.search(r"\bsolve *\(", before):
            return "equations go in braces, after their unknowns, as in {x, y | x + 2y = 0}"
        if before.endswith(":"):
            return "write = alone to bind a name"
        if "RANGLE" in expected or "_BAR" in expected:
            return "a bar goes between the generators and the relations, as in <a, b | 2a = 4b>"
        return None if "NUMBER" in expected else "to compare, write ==, or ≅ for isomorphism"
    if kind == "COMPARE" and "EQUALS" in expected:
        return "a relation or an equation is written with a single ="
    if kind == "AND" and {"RBRACE", "RANGLE"} & expected:
        return "equations, bounds and relations are separated by commas"
    if kind == "_COLON" and re.search(r"\[[^][,]*$", before) and re.match(r"[^\W\d][^][,]*\]", after):
        return "the index of a subgroup is index(G, H); a range is 1..n"
    if kind == "LBRACE" and before.lower().endswith("span"):
        return "a span is written <u, v>, or span([u, v])"
    if kind == "_COLON":
        return "a bar goes before the relations, as in <a | 2a>; a range is 1..n; a map is f: M -> N = {a -> u}"
    if kind in ("_MOD", "MOD_LPAR"):
        if re.search(r"\{.*(->|↦|→)", before):
            return "leave it out: the target reduces its own elements"
        return "a remainder is a % n; mod belongs in equations, as in {x | x = 2 mod 3}"
    if kind == "_DOTS" and after.startswith("."):
        return "write a range such as 1..n, or a family such as e[1..n]"
    if before.endswith(".") or kind == "_DOT":
        return "a decimal has digits on both sides, as in 0.5; a range has two dots, as in 1..n"
    if (kind == "_BAR" and before.endswith(tuple("0123456789)"))) or (token == "|" and "NUMBER" in expected):
        return "write abs(n) or order(M) for bars; a set of solutions is {x | ...}, and a list is [f(k) for k in 1..n]"
    if kind in ("TO", "SWAP", "_ARROW", "LEFT_ARROW") and "RBRACE" not in expected:
        return "row operations go inside rewrite A { ... }, and a map is written f: M -> N = {a -> u}"
    if kind == "RBRACE" and "_BAR" in expected:
        return "braces hold equations, as in {x, y | x + y = 1}; a list goes in [ ], and a span in < >"
    if kind == "_FOR":
        return "a comprehension goes in square brackets, as in [k^2 for k in 1..5]"
    if kind == "IF" and "MULTIPLY" in expected:
        return "a choice is written if c then a else b"
    if kind == "STRING":
        return "put a comma between the things to print"
    if kind in ENDS_OPERAND - {"NAME"} or kind in ("GREATER", "LESS", "_COMMA", "TRAILING_COMMA"):
        return (
            "to multiply a span, write 2*<a, b>"
            if re.search(r"[\w)] *<[^>]*$", before) and "NUMBER" not in expected
            else None
        )
    return None


def _wanted(expected: set[str]) -> str:
    if "NUMBER" in expected:
        return "a value is missing: a number, a name or something in brackets"
    if "MULTIPLY" not in expected and "NAME" in expected:
        return "a name is needed here"
    words = [word for kind, word in _WANTED.items() if kind in expected]
    if "MULTIPLY" in expected:
        words = [word for word in words if word not in ("(", "in")]
    if "_END" in expected or not words:
        return "put each statement on its own line, and an operator between two values"
    return f"{words[0]} is needed here"
