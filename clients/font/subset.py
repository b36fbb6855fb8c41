"""Cut the maths font of web pages out of Latin Modern Math. It needs fonttools and brotli.

python clients/font/subset.py latinmodern-math.otf interpreter/frontends/pages/maths.woff2
"""

import sys

from fontTools import subset
from fontTools.ttLib import TTFont

_NAME = "Modlang Math"
# Latin, accents, Greek, primes and dots, letter-like symbols, arrows, operators and brackets.
_SYMBOLS = """20-7E,A0-FF,2C6-2DD,302-30C,391-3C9,3D1-3D6,3F0-3F5,2010-2044,2061-2064,20D7,2102-2138,2190-21AA,
    21D0-21D4,2200-22EF,2308-230B,239B-23AE,25A1,27E8-27E9,27F5-27FC,2A01-2A02"""
# Bold, italic, script capitals, Fraktur, double-struck capitals and italic Greek.
_ALPHABETS = "1D400-1D467,1D49C-1D4B5,1D504-1D550,1D6FC-1D71B"


def main(source: str, target: str) -> None:
    font, cutter = TTFont(source), subset.Subsetter(subset.Options(layout_features=["ssty"], hinting=False))
    cutter.populate(unicodes=subset.parse_unicodes(f"{_SYMBOLS},{_ALPHABETS}"))
    cutter.subset(font)
    # The licence asks that a derived font have a name of its own.
    for record in font["name"].names:
        if record.nameID in (1, 3, 4, 6):
            record.string = _NAME.replace(" ", "") if record.nameID == 6 else _NAME
    outlines = font["CFF "].cff
    outlines.fontNames = [_NAME.replace(" ", "")]
    outlines.topDictIndex[0].FullName = outlines.topDictIndex[0].FamilyName = _NAME
    font.flavor = "woff2"
    font.save(target)


if __name__ == "__main__":
    main(*sys.argv[1:])
