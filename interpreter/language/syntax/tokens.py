"""A pass between Lark's lexer and its parser handles angle brackets, line breaks, and faults that show in tokens."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from lark import Token
from lark.lark import PostLex

from ... import limits
from ...formats.files import LOOKALIKES
from .tree import SyntaxFault

_SPELLINGS = LOOKALIKES | str.maketrans(
    dict.fromkeys("·⋅∗∙•", "*")
    | dict.fromkeys("∣│｜", "|")
    | dict.fromkeys("\u2329\u3008‹", "⟨")
    | dict.fromkeys("\u232a\u3009›", "⟩")
    | dict.fromkeys("∕⁄÷", "/")
    | dict.fromkeys("′’", "'")
    | dict(zip("（）［］＝＋ˆ", "()[]=+^", strict=True))
)
_STRING_OR_CODE = re.compile(
    r"""(?P<text>"(?:\\.|[^"\\\n])*"|\#.*) | [“„”‘](?P<curly>[^“”’"\n]*)[”“’"] | [^"\#“„”‘]+""", re.VERBOSE
)

_CLOSERS = {"LPAR": "RPAR", "MOD_LPAR": "RPAR", "LSQB": "RSQB", "LBRACE": "RBRACE", "LANGLE": "RANGLE"}
_CLOSER_TEXT = {"RPAR": ")", "RSQB": "]", "RBRACE": "}", "RANGLE": ">"}
ENDS_OPERAND = frozenset({"NAME", "NUMBER", "STRING", "INTEGERS", "SUPERSCRIPT", *_CLOSER_TEXT})
STARTS_OPERAND = frozenset({"NAME", "NUMBER", "STRING", "INTEGERS", "LPAR", "LSQB", "PLUS", "MINUS"})
# A line that starts with one of these can only continue the line before.
_CONTINUES = frozenset({"_THEN", "_ELSE", "AND", "OR", "IN", "_OVER", "OPLUS"})
_MAY_END_LINE = ENDS_OPERAND | {"PRINT", "ASSERT", "RING", "USE", "FN"}
_PLAIN = frozenset({"NAME", "NUMBER", "PLUS", "MINUS", "MULTIPLY", "EQUALS", "INTEGERS", "CARET"})
_LONG_LIST = 100


def with_plain_symbols(text: str) -> str:
    """Typeset symbols become the plain ones, outside strings. No character moves, so places stay right."""

    def plain(match: re.Match[str]) -> str:
        if match["curly"] is not None:
            return f'"{match["curly"]}"'
        return match["text"] or match[0].translate(_SPELLINGS)

    return text if text.isascii() else _STRING_OR_CODE.sub(plain, text)


def plain_name(name: str) -> str:
    """a₁ is a1, and the italic 𝑎 of a PDF is a. ℤ and ℚ stay the rings even where Z and Q have been rebound."""
    return (
        name
        if name.isascii()
        else {"ℤ": "ZZ", "ℚ": "QQ", "ℝ": "RR", "ℂ": "CC"}.get(name) or unicodedata.normalize("NFKC", name)
    )


def fault(token: Token, message: str, hint: str | None = None, *, unfinished: bool = False) -> SyntaxFault:
    return SyntaxFault(message, token.start_pos or 0, token.end_pos or 0, hint, unfinished=unfinished)


@dataclass
class _Open:
    """This is an open bracket, or the top level. `holds` says what a line break in it separates."""

    token: Token | None
    holds: str
    position: int = 0
    in_condition: bool = False
    awaits_steps: bool = False


class _Pass:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.result: list[Token] = []
        self.stack = [_Open(None, "statements")]
        self.last, self.position = "_END", 0

    def run(self) -> list[Token]:
        after_newline = False
        for position, token in enumerate(self.tokens):
            self.position = position
            if token.type == "NEWLINE":
                after_newline = True
                continue
            if after_newline:
                self._line_break(token)
                after_newline = False
            if self.stack[-1].holds == "list":
                self._check_spacing(token)
            if self.stack[-1].holds == "steps" and self._took_assignment(token):
                continue
            if token.type in _PLAIN and token not in ("check", "drop"):
                self.result.append(token)
                self.last = token.type
            else:
                self._take(token)
        if (opener := self.stack[-1].token) is not None:
            raise fault(
                opener, f"this {opener} is never closed", f"add {_CLOSER_TEXT[_CLOSERS[opener.type]]}", unfinished=True
            )
        if self.last in _MAY_END_LINE:
            self._end_statement()
        return self.result

    def _took_assignment(self, token: Token) -> bool:
        """In a step, =, <- and ← stand for ->; and += and its like are one token."""
        before = self.result[-1]
        is_joined = before.end_pos == token.start_pos
        if token == "=" and is_joined and before in ("+", "-", "*", "/"):
            before.type, before.end_pos, self.last = "UPDATE", token.end_pos, "UPDATE"
        elif token == "-" and is_joined and before.type == "LESS":
            before.type, before.end_pos, self.last = "TO", token.end_pos, "TO"
        elif token == "=" or token.type == "LEFT_ARROW":
            self._emit("TO", token)
        else:
            return False
        return True

    def _emit(self, kind: str, token: Token) -> None:
        token.type = self.last = kind
        self.result.append(token)

    def _emit_after_last(self, kind: str) -> None:
        end = self.result[-1].end_pos or 0
        self._emit(kind, Token(kind, "\n", start_pos=end, end_pos=end + 1))

    def _end_statement(self) -> None:
        self.stack[-1].awaits_steps = False
        if self.last != "_END" and self.result[-1] is not self.stack[-1].token:
            self._emit_after_last("_END")

    def _next(self) -> Token | None:
        return self.tokens[self.position + 1] if self.position + 1 < len(self.tokens) else None

    def _line_break(self, token: Token) -> None:
        inside = self.stack[-1]
        if inside.holds in ("statements", "steps"):
            continues = token.type in _CONTINUES or (token.type == "LBRACE" and inside.awaits_steps)
            if self.last in _MAY_END_LINE and not continues:
                self._end_statement()
        elif self.last in ENDS_OPERAND and token.type in STARTS_OPERAND:
            if inside.holds == "relations":
                self._emit("BREAK", Token("BREAK", "\n", start_pos=token.start_pos, end_pos=token.end_pos))
            elif inside.holds in ("list", "generators") and token.type not in ("PLUS", "MINUS"):
                raise fault(
                    token, "a comma seems to be missing before this line", "add it, or write * if a product is meant"
                )

    def _check_spacing(self, token: Token) -> None:
        """Catch rows typed as in MATLAB or NumPy, which would otherwise read as a difference or an index."""
        if self.result[-1].end_pos == token.start_pos:
            return
        if token.type in ("LSQB", "INTEGERS") and self.last in ("RSQB", "INTEGERS"):
            raise fault(token, "a comma is missing between these rows", "a matrix is written [[1, 2], [3, 4]]")
        following = self._next()
        if token.type == "MINUS" and self.last == "NUMBER" and following and following.start_pos == token.end_pos:
            left = self.result[-1]
            raise fault(
                token,
                f"{left} -{following} has two readings: two entries, or a difference",
                f"write {left}, -{following} with a comma, or {left} - {following} with spaces",
            )

    def _take(self, token: Token) -> None:
        kind, inside = self._kind(token), self.stack[-1]
        if kind == "SEMICOLON" or (kind == "_COMMA" and inside.holds == "steps"):
            if inside.holds not in ("statements", "steps"):
                hint = "a matrix is written [[1, 2], [3, 4]]" if inside.holds == "list" else "use a comma"
                raise fault(token, "a semicolon separates statements, and cannot stand inside brackets", hint)
            self._end_statement()
            return
        if kind == "IN" and self.last == "NOT":
            kind, token.start_pos = "NOT_IN", self.result.pop().start_pos
        elif kind in _CLOSERS:
            self._open(token, kind)
        elif kind in _CLOSER_TEXT:
            self._close(token, kind)
            if kind == "RSQB" and self._merged_rows(inside, token):
                return
        elif kind == "_BAR" and inside.holds == "generators":
            inside.holds = "relations"
        elif kind in ("IF", "_COMMA"):
            inside.in_condition = kind == "IF"
        elif kind == "REWRITE":
            inside.awaits_steps = True
        self._emit(kind, token)

    def _merged_rows(self, bracket: _Open, closer: Token) -> bool:
        """A long list of rows of whole numbers becomes one token, which spares the parser a dozen reductions a row."""
        inner = self.result[bracket.position + 1 :] if len(self.result) - bracket.position > _LONG_LIST else []
        if not inner or any(token.type != ("_COMMA" if k % 2 else "INTEGERS") for k, token in enumerate(inner)):
            return False
        merged = Token("INTEGER_ROWS", "[", start_pos=self.result[bracket.position].start_pos, end_pos=closer.end_pos)
        merged.value = inner[::2]
        self.result[bracket.position :], self.last = [merged], "RSQB"
        return True

    def _kind(self, token: Token) -> str:
        kind, inside = token.type, self.stack[-1]
        if kind == "LESS" and (token == "⟨" or self.last not in ENDS_OPERAND):
            return "LANGLE"
        if kind == "GREATER" and (token == "⟩" or (inside.token and inside.token.type == "LANGLE")):
            following = self._next()
            compares = inside.in_condition and token == ">" and following and following.type in STARTS_OPERAND
            return kind if compares else "RANGLE"
        if kind == "MEMBER":
            return "IN" if token == "∈" else "NOT_IN"
        if inside.holds == "steps" and kind == "_ARROW":
            return "TO"
        starts_step = inside.holds == "steps" and self.last in ("_END", "LBRACE")
        if starts_step and token == "drop" and (following := self._next()) and following.type == "NAME":
            return "DROP"
        return "CHECK" if starts_step and token == "check" else kind

    def _open(self, token: Token, kind: str) -> None:
        holds = {"LSQB": "list", "LANGLE": "generators"}.get(kind, "")
        if kind == "LBRACE":
            is_block = self.stack[-1].awaits_steps and self.last in ENDS_OPERAND
            holds = "steps" if is_block else "relations" if self.last == "EQUALS" else "generators"
            self.stack[-1].awaits_steps &= not is_block
        self.stack.append(_Open(token, holds, len(self.result)))
        if len(self.stack) - 1 > limits.current["nesting"]:
            error = limits.exceeded("nesting", "these brackets are nested too deeply")
            raise fault(token, error.message, error.hint)

    def _close(self, token: Token, kind: str) -> None:
        opener = self.stack[-1].token
        if opener is None:
            raise fault(token, f"this {token} closes no bracket", "remove it, or add the bracket that opens it")
        if _CLOSERS[opener.type] != kind:
            wanted = _CLOSER_TEXT[_CLOSERS[opener.type]]
            raise fault(opener, f"this {opener} is never closed: {token} comes before its {wanted}", f"add {wanted}")
        if self.stack[-1].holds == "steps":
            self._end_statement()
        elif self.last == "_COMMA":
            self.result[-1].type = "TRAILING_COMMA"
        self.stack.pop()


class Layout(PostLex):
    always_accept = ("NEWLINE", "SEMICOLON", "MEMBER", "LEFT_ARROW")

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        # All at once, so that an unclosed bracket is reported before the confusion that it causes further on.
        return iter(_Pass(list(stream)).run())
