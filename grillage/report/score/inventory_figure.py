"""An inventory's worst bridges, with what their repairs would regain."""

from grillage.report.writing import drawing, figure_bytes, new_figure
from grillage.studies.inventory.results import Inventory

MOST_SHOWN = 40


def inventory_figure(inventory: Inventory) -> bytes:
    rows = inventory.bridges[:MOST_SHOWN]
    places, scores = range(len(rows)), [row["score"] for row in rows]
    with drawing():
        figure = new_figure(10, 1.8 + 0.28 * len(rows))
        axes = figure.subplots()
        axes.barh(places, scores, color="0.55", label="score as found")
        kinds = {True: ("regained by repairs within the budget", "#0072b2", "")}
        kinds[False] = (
            "regained by other repairs" if inventory.selected else "regained by repairs",
            "w",
            "///",
        )
        for chosen, (label, colour, hatch) in kinds.items():
            own = [k for k in places if rows[k]["repairs"] and bool(rows[k]["selected"]) == chosen]
            if own:
                gains = [rows[k]["repaired_score"] - scores[k] for k in own]
                left = [scores[k] for k in own]
                axes.barh(own, gains, left=left, color=colour, hatch=hatch, ec="#0072b2", label=label)
        axes.set_yticks(places, [f"{row['rank']}. {_tail(row['file'])}" for row in rows])
        axes.set(xlim=(0, 100), ylim=(len(rows) - 0.4, -0.6), xlabel="score")
        notes = [row["action"] + (f", ${row['cost']:,.0f}" if row["repairs"] else "") for row in rows]
        axes.secondary_yaxis("right").set_yticks(places, notes)
        count = len(inventory.bridges)
        axes.set_title(
            f"The worst {len(rows)} of {count:,} bridges" if count > len(rows) else "Bridges, worst first"
        )
        figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return figure_bytes(figure)


def _tail(name: str, longest: int = 100) -> str:
    return name if len(name) <= longest else f"...{name[3 - longest :]}"
