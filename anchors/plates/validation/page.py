"""docs/validation.md, with every figure calculated afresh."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from anchors.engine.plates.catalogue import PlateCatalogue
from anchors.engine.steps import format_number
from anchors.plates.validation.maker_table import COLUMNS, THICKNESS_MM, TableValue, one_axis_values, table_values
from anchors.plates.validation.published import Comparison, published_comparisons

PAGE = """\
# Validation of the anchor plate design

`python manage.py validate_plates > docs/validation.md` writes this page from the engine and the shipped catalogue.
A test fails when it is out of date. The method is in [method-plates.md](method-plates.md).

## What this does not show

- **The formulas come from secondary sources.** The text of EN 1992-4:2018 was not at hand. They were replayed against
  the published calculations below; check them against your copy of the standard and its national annex.
- **No published case covers blow-out, supplementary reinforcement or inclined shear at an edge.** Nor does one cover
  torsion, concrete pressure, the bolts, the interactions or a double plate's bearing. These are tested only against
  calculations of the same formulas, written out in the tests.
- The catalogue is model-transcribed from the manual's text and not confirmed by the maker.

## Published calculations

Outputs of Hilti PROFIS Engineering and of Peikko's HPM manual, read second-hand in the public repositories
mohameduukl-debug/Steel and simonhansen8/Befaestning-i-beton. Most are not cast-in anchors, so each is replayed as a
custom plate with its source's factors. Units are kN and mm.

The tests allow 0.5 %, for the sources' rounding of inputs and results. The greatest difference is {greatest:.2f} %.

{published}

## THRELDA manual, Table 8

Each cell gives the table's resistance, then that of the calculated route, in kN, and the difference. The conditions are
cracked C25/30, bolts 8.8, 15 mm tolerance in x and y at once, and splitting left out, as in the table. "Edge" is one
edge at c_min along the plate's length L; "corner" adds a second. The table states no member thickness: {thickness} mm
is used, which gives the highest resistances. Shear far from edges is the lesser of x and y.

{table}

The tests allow the calculated route to be 2 % above the table, whose figures are whole kilonewtons. The most is
{highest:+.1f} %. No formula is adjusted to the table.

| Column | Difference | Why |
|---|---|---|
| N, far | {0} | Liftpoint sets the load off in x and y at once. One eccentricity of 15 √2 = 21.2 mm along one axis \
gives {one_axis} instead, so that appears to be the maker's model. The largest gap is where the steel governs: a \
diagonal offset loads one corner anchor, not a row. |
| V, far | {1} | Steel governs, with the torsion from the tolerance. Square plates agree within 1.5 %. \
Oblong ones are lower because the weaker direction is taken, with the offset across it. |
| N, edge | {2} | The cone governs, except for blow-out at 150x150-355/16. The offset in two directions explains 2 to \
3 %; the rest is not explained. |
| V, edge | {3} | The offset of 15 mm along the edge costs 7 to 17 % at these small edge distances. The rest is not \
explained. |
| N, corner | {4} | As at an edge. |
| V, corner | {5} | As at an edge. |

The manual defines the geometry of its four edge columns in figures that were not available. The calculated route is on
the safe side of all four, and Liftpoint never takes a resistance from them. The two far columns are used as printed
wherever the table's assumptions hold, with a warning when the load is above the calculated resistance of the steel.
"""


def validation_page(catalogue: PlateCatalogue) -> str:
    comparisons, values = published_comparisons(), table_values(catalogue)
    return PAGE.format(
        *(_range(value for value in values if value.column == column) for column in COLUMNS),
        greatest=max(abs(_difference_percent(each)) for each in comparisons),
        published=_published_table(comparisons),
        thickness=THICKNESS_MM,
        table=_maker_table(values),
        highest=max(value.difference_percent for value in values),
        one_axis=_range(one_axis_values(catalogue)),
    )


def _difference_percent(each: Comparison) -> float:
    return 100 * (each.calculated - each.published) / (each.published or 1)


def _range(values: Iterable[TableValue]) -> str:
    differences = [value.difference_percent for value in values]
    return f"{min(differences):+z.1f} to {max(differences):+z.1f} %"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], *, text_columns: int) -> str:
    rule = ["---"] * text_columns + ["--:"] * (len(header) - text_columns)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def _published_table(comparisons: Sequence[Comparison]) -> str:
    rows = [
        (
            "" if index else case,
            f"`{each.figure}`",
            f"{each.published:g}",
            format_number(each.calculated),
            f"{_difference_percent(each):+z.2f} %",
        )
        for case, figures in groupby(comparisons, key=lambda each: each.case)
        for index, each in enumerate(figures)
    ]
    return _table(("Case", "Figure", "Published", "Liftpoint", "Difference"), rows, text_columns=2)


def _maker_table(values: Sequence[TableValue]) -> str:
    rows = [
        (
            plate.removeprefix("THRELDA "),
            *(f"{each.table_kn:g} / {each.calculated_kn:.1f} ({each.difference_percent:+z.0f} %)" for each in cells),
        )
        for plate, cells in groupby(values, key=lambda each: each.plate)
    ]
    return _table(("THRELDA", *COLUMNS), rows, text_columns=1)
