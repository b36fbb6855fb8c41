"""A normal form is shown with its transforms, as long as those are small."""

from __future__ import annotations

from ..algebra.operators.jordan import JordanForm
from ..algebra.operators.operator import Operator
from ..algebra.smith_mcmillan import SmithMcMillanForm
from ..algebra.special_values import SpecialValues
from ..formulas import Name, listed
from ..matrices.core.matrix import Matrix
from ..matrices.hermite.form import HermiteForm
from ..matrices.hermite.howell import HowellForm
from ..matrices.smith.form import TEXTBOOK_SIZE, SmithForm
from . import notation
from .page import Line, Page
from .records import Record, matrix_records

# Beyond this size, the change of basis to a Jordan form is too wide to read.
_LARGEST_JORDAN_BASIS = 6


def _page(matrices: dict[str, Matrix]) -> Page:
    return [Line(notation.left_side(Name(name)), notation.matrix_part(matrix)) for name, matrix in matrices.items()]


def _smith_matrices(form: SmithForm | SmithMcMillanForm) -> dict[str, Matrix]:
    return {"D": form.D} | ({"P": form.P, "Q": form.Q} if max(form.matrix.shape) <= TEXTBOOK_SIZE else {})


def smith_page(form: SmithForm | SmithMcMillanForm) -> Page:
    shown = _smith_matrices(form)
    return _page(shown) + (
        [] if "P" in shown else [Line("The transforms are large, and are computed only as .P and .Q")]
    )


def smith_record(kind: str, form: SmithForm | SmithMcMillanForm) -> Record:
    return {"type": kind, **matrix_records(**_smith_matrices(form))}


def _hermite_matrices(form: HermiteForm | HowellForm) -> dict[str, Matrix]:
    return {"H": form.H} | ({"P": form.P} if form.matrix.nrows <= TEXTBOOK_SIZE else {})


def hermite_page(form: HermiteForm | HowellForm) -> Page:
    shown = _hermite_matrices(form)
    return _page(shown) + ([] if "P" in shown else [Line("The transform is large, and is computed only as .P")])


def hermite_record(kind: str, form: HermiteForm | HowellForm) -> Record:
    return {"type": kind, **matrix_records(**_hermite_matrices(form))}


def rational_page(operator: Operator) -> Page:
    return _page({"F": operator.F} | ({"P": operator.P} if operator.matrix.nrows <= TEXTBOOK_SIZE else {}))


def jordan_page(form: JordanForm) -> Page:
    page = _page({"J": form.J} | ({"P": form.P} if form.operator.matrix.nrows <= _LARGEST_JORDAN_BASIS else {}))
    if form.field.characteristic and form.field != form.operator.field:
        page.append(Line("over the splitting field ", form.field.symbol))
    return page


def jordan_record(form: JordanForm) -> Record:
    blocks = [{"eigenvalue": form.field.format(block.eigenvalue), "size": block.size} for block in form.blocks]
    return {"type": "jordan", **matrix_records(J=form.J, P=form.P), "blocks": blocks}


def caveat(special: SpecialValues) -> Line:
    """Say at which values of its parameter a form may fail."""
    name = Name(special.field.polynomials.variable)
    if special.primes is None:
        return Line("This is for generic ", name, ". It may fail at finitely many values.")
    if not special.primes:
        return Line("This holds for every value of ", name, ".")
    return Line("This is for generic ", name, ". It may fail where ", listed(notation.special_cases(special)), ".")


def caveat_record(special: SpecialValues) -> Record:
    cases = None if special.primes is None else list(map(str, notation.special_cases(special)))
    return {"parameter": special.field.polynomials.variable, "may_fail_where": cases}
