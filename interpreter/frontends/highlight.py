"""The Pygments lexer is registered under the names mod and modlang."""

from typing import ClassVar

from pygments.lexer import RegexLexer, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text, Whitespace

from ..language import builtins  # noqa: F401  (importing them registers their names)
from ..language.evaluation.names import PREDEFINED
from ..language.evaluation.routines import Builtin
from ..language.syntax.diagnosis import KEYWORDS

_FUNCTIONS = [name for name, value in PREDEFINED.items() if isinstance(value, Builtin)]
_WORD_END = r"(?![\w'])"


class ModlangLexer(RegexLexer):
    name = "modlang"
    aliases: ClassVar[list[str]] = ["modlang", "mod"]
    filenames: ClassVar[list[str]] = ["*.mod"]
    tokens: ClassVar = {
        "root": [
            (r"\s+", Whitespace),
            (r"##.*", String.Doc),
            (r"#.*", Comment.Single),
            (r'"(\\.|[^"\\\n])*"?', String.Double),
            (words((*KEYWORDS, "check", "drop"), suffix=_WORD_END), Keyword),
            (words(("true", "false", "infinity"), suffix=_WORD_END), Keyword.Constant),
            (
                words(
                    ("Z", "ZZ", "ℤ", "Q", "QQ", "ℚ", "RR", "ℝ", "CC", "ℂ", "GF"), prefix=r"(?<!\.)", suffix=_WORD_END
                ),
                Keyword.Type,
            ),
            (words(_FUNCTIONS, suffix=r"(?=\()"), Name.Builtin),
            (r"\d+(\.\d+)?", Number),
            (r"[^\W\d]\w*'*", Name),
            (r"<->|->|\.\.|[-+*/^%=!~|⊕⊗×≅·−→]", Operator),
            (r"[()\[\]{}<>⟨⟩,;:.]", Punctuation),
            (r".", Text),
        ]
    }
