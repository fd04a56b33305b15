"""The grid of members. It depends on the bridge's dimensions alone, never on its damage.

Longitudinal lines lie on the girders and, as notional deck members, between them. Transverse deck
members stand square to the girders, whatever the skew; one more runs along each end of the deck.

A light deck's members follow the skew instead, each as stiff between two girders as a square one. Nothing
ties them together along the bridge, so the slivers at a skewed end would prise at the bearings.

A box is rigid across its width, so notional members lie only between boxes, and adjacent boxes have none.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from grillage.analysis.arrays import Floats, Ints
from grillage.bridge.box_layout import BoxLayout
from grillage.bridge.framing import CrossMember, cross_members
from grillage.bridge.model import Bridge

SNAP = 0.05
"""A grid point this near a bearing or a diaphragm, as a share of the grid step, uses that node."""
WIDEST_PANEL = 48.0
CLOSE_SPACING = 87.0
SLIGHT_SKEW = math.radians(15.5)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Nodes are numbered along the bridge, or line by line on a wide one, which keeps the band narrow.

    `ends` lists the elements' nodes: longitudinal ones line by line, then the deck's transverse
    members, then the diaphragms.
    """

    x: Floats
    y: Floats
    line_y: Floats
    line_nodes: tuple[Ints, ...]
    girder_lines: Ints
    ends: Ints
    deck_widths: Floats
    """The width of deck that each transverse member stands for."""
    cross_members: tuple[CrossMember, ...]
    bearings: Ints
    """The supported nodes: [girder, support]."""
    edges: tuple[float, float]
    slope: float
    """The tangent of the skew."""
    supports: tuple[float, ...]
    leans: bool = False
    """Whether the deck's members follow a skew."""
    boxes: BoxLayout | None = None

    @cached_property
    def element_line(self) -> Ints:
        """The line of each longitudinal element."""
        return np.repeat(np.arange(len(self.line_y)), [len(nodes) - 1 for nodes in self.line_nodes])

    @property
    def longitudinal(self) -> int:
        return len(self.element_line)

    @cached_property
    def lengths(self) -> Floats:
        return np.hypot(np.diff(self.x[self.ends])[:, 0], np.diff(self.y[self.ends])[:, 0])

    @cached_property
    def load_y(self) -> Floats:
        """The lines that wheels are shared between: the members, the deck's edges and the boxes' sides."""
        return np.array([y for y, _ in self._load_lines])

    @cached_property
    def load_members(self) -> Ints:
        """The line of members that carries each load line, on rigid arms where the two lie apart."""
        return np.array([line for _, line in self._load_lines])

    @property
    def _load_lines(self) -> list[tuple[float, int]]:
        inner = [(y, line) for line, y in enumerate(self.line_y.tolist())]
        if self.boxes:
            for bay, lines in enumerate(pairwise(self.girder_lines.tolist()), 1):
                inner += zip(self.boxes.reaches(bay), lines, strict=True)
        return [(self.edges[0], 0), *sorted(inner), (self.edges[1], len(self.line_y) - 1)]

    @cached_property
    def tilts(self) -> Floats:
        """[tilt, dw/dx and dw/dy]: the rigid tilts of the deck that only vertical reactions resist.

        The bearings of a box also hold it level along the line of supports.
        """
        return np.array([[1.0, -self.slope]]) if self.boxes else np.eye(2)

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The least and the greatest x on the deck."""
        shifts = [edge * self.slope for edge in self.edges]
        return min(shifts), self.supports[-1] + max(shifts)

    @cached_property
    def shortest_span(self) -> float:
        return float(np.diff(self.supports).min())

    @cached_property
    def stride(self) -> float:
        """`line * stride + x` orders every point of every line in one array."""
        return 4 * (self.extent[1] - self.extent[0] + abs(self.extent[0])) + 1000

    @cached_property
    def element_keys(self) -> Floats:
        return self.element_line * self.stride + self.x[self.ends[: self.longitudinal, 0]]

    @cached_property
    def line_widths(self) -> Floats:
        middles = (self.line_y[1:] + self.line_y[:-1]) / 2
        return np.diff(np.concatenate([self.edges[:1], middles, self.edges[1:]]))

    @cached_property
    def shares(self) -> Floats:
        """[girder, line]: a notional member's forces belong to the girders beside it, by nearness."""
        girder_y = self.line_y[self.girder_lines]
        return np.array([np.interp(self.line_y, girder_y, unit) for unit in np.eye(len(girder_y))])

    def on_deck(self, x: Floats, y: Floats, tolerance: float = 1e-3) -> Floats:
        """1 where a point lies between the deck's two ends, else 0."""
        half = self.supports[-1] / 2
        return (np.abs(x - (y * self.slope + half)) <= half + tolerance).astype(float)


def build_mesh(bridge: Bridge) -> Mesh:
    slope, per_bay = math.tan(bridge.skew), notional_members(bridge) + 1
    offsets, supports = np.array(bridge.offsets), np.array(bridge.supports)
    line_y = np.interp(np.arange((len(offsets) - 1) * per_bay + 1) / per_bay, range(len(offsets)), offsets)
    if boxes := bridge.boxes:
        for bay in range(1, len(offsets)):
            clear = np.linspace(*boxes.reaches(bay), per_bay + 1)
            line_y[(bay - 1) * per_bay + 1 : bay * per_bay] = clear[1:-1]
    lean, cosine = 0.0 if bridge.deck.is_slab else slope, math.cos(bridge.skew)
    corner = (slope - lean) * offsets[-1] / 2
    grid = _grid(bridge, abs(corner)) + corner
    snap = SNAP * min(bridge.spans) / bridge.mesh.divisions
    members = cross_members(bridge)
    lines = []
    for line, y in enumerate(line_y):
        girder, between = divmod(line, per_bay)
        # A right deck gives every line the same nodes, so that its girder moments add up exactly.
        joints = [
            x
            for member in members
            for side, x in enumerate(member.ends)
            if slope == 0 or (not between and member.bay - 1 + side == girder)
        ]
        fixed = supports[[0, -1]] if between and slope else supports
        lines.append(_line_points(fixed + y * slope, np.array(joints) + y * slope, grid + y * lean, snap))
    x, y, nodes = _numbered(lines, line_y)

    def node(line: int, at: float) -> int:
        return int(nodes[line][np.abs(lines[line] - line_y[line] * slope - at).argmin()])

    panels = [_panel(x - y * lean, a, b, grid, snap, 1.0 if lean else cosine) for a, b in pairwise(nodes)]
    braces = [[node((m.bay - 1 + side) * per_bay, m.ends[side]) for side in (0, 1)] for m in members]
    girder_lines = np.arange(len(offsets)) * per_bay
    ends = [np.column_stack([line[:-1], line[1:]]) for line in nodes] + [pairs for pairs, _ in panels]
    mesh = Mesh(
        x=x,
        y=y,
        line_y=line_y,
        line_nodes=nodes,
        girder_lines=girder_lines,
        ends=np.concatenate([*ends, np.array(braces, dtype=np.intp).reshape(-1, 2)]),
        deck_widths=np.concatenate([widths for _, widths in panels]) / (cosine**3 if lean else 1.0),
        cross_members=members,
        bearings=np.array([[node(line, at) for at in supports] for line in girder_lines.tolist()]),
        edges=bridge.edges,
        slope=slope,
        supports=bridge.supports,
        leans=bool(lean),
        boxes=boxes,
    )
    return _with_narrowest_band(mesh)


def _with_narrowest_band(mesh: Mesh) -> Mesh:
    order = np.concatenate(mesh.line_nodes)
    number = np.argsort(order)
    if 1.3 * np.abs(np.diff(number[mesh.ends])).max() > np.abs(np.diff(mesh.ends)).max():
        return mesh
    nodes = tuple(number[line] for line in mesh.line_nodes)
    ends, bearings = number[mesh.ends], number[mesh.bearings]
    return replace(mesh, x=mesh.x[order], y=mesh.y[order], line_nodes=nodes, ends=ends, bearings=bearings)


def notional_members(bridge: Bridge) -> int:
    """Enough to keep lines within a tenth of the span (Hambly) and 4 ft.

    A real skew gets at least two. So do close girders, whose shear one member puts up to 3 % low.
    """
    if bridge.has_shear_keys:
        return 0
    if bridge.mesh.notional is not None:
        return bridge.mesh.notional
    needed = math.ceil(max(bridge.girders.spacings) / min(min(bridge.spans) / 10, WIDEST_PANEL) - 1e-6) - 1
    close = min(bridge.girders.spacings) < CLOSE_SPACING
    return min(max(needed, 2 if close or abs(bridge.skew) > SLIGHT_SKEW else 1), 3)


def line_mesh(supports: tuple[float, ...]) -> Mesh:
    """One beam on its bearings. Elements are exact, so each span needs only one."""
    nodes, none = np.arange(len(supports)), np.zeros(0)
    ends = np.column_stack([nodes[:-1], nodes[1:]])
    x, y = np.array(supports), np.zeros(len(supports))
    return Mesh(x, y, y[:1], (nodes,), nodes[:1], ends, none, (), nodes[None], (0.0, 0.0), 0.0, supports)


def _grid(bridge: Bridge, overrun: float) -> Floats:
    """Even steps in each span of the deck's centreline, carried on into the skewed corners."""
    count, supports = bridge.mesh.divisions, bridge.supports
    inside = np.interp(np.arange(count * len(bridge.spans) + 1) / count, range(len(supports)), supports)
    first, last = bridge.spans[0] / count, bridge.spans[-1] / count
    before = -first * np.arange(math.ceil(overrun / first), 0, -1)
    return np.concatenate([before, inside, supports[-1] + last * np.arange(1, math.ceil(overrun / last) + 1)])


def _line_points(supports: Floats, joints: Floats, grid: Floats, snap: float) -> Floats:
    points = supports
    for joint in np.unique(joints):
        if np.abs(points - joint).min() > snap:
            points = np.append(points, joint)
    points = np.sort(points)
    free = (
        (np.abs(grid - points[_nearest(points, grid)]) > snap) & (grid > supports[0]) & (grid < supports[-1])
    )
    return np.sort(np.concatenate([points, grid[free]]))


def _numbered(lines: list[Floats], line_y: Floats) -> tuple[Floats, Floats, tuple[Ints, ...]]:
    counts = [len(points) for points in lines]
    x, y = np.concatenate(lines), np.repeat(line_y, counts)
    order = np.lexsort((y, x.round(6)))
    return x[order], y[order], tuple(np.split(np.argsort(order), np.cumsum(counts)[:-1]))


def _nearest(points: Floats, to: Floats) -> Ints:
    """For each of `to`, the index of the nearest of the ascending `points`; of two as near, the first."""
    after = np.clip(points.searchsorted(to), 1, len(points) - 1)
    nearest: Ints = after - (to - points[after - 1] <= points[after] - to)
    return nearest


def _panel(x: Floats, near: Ints, far: Ints, grid: Floats, snap: float, cosine: float) -> tuple[Ints, Floats]:
    """The deck members between two neighbouring lines, and their widths, which fill the panel exactly."""
    ours, theirs = _nearest(x[near], grid), _nearest(x[far], grid)
    crosses = (np.abs(grid - x[near[ours]]) <= snap) & (np.abs(grid - x[far[theirs]]) <= snap)
    square = np.column_stack([ours, theirs])[crosses]
    index = np.unique(np.vstack([[0, 0], square, [len(near) - 1, len(far) - 1]]), axis=0)
    pairs = np.column_stack([near[index[:, 0]], far[index[:, 1]]])
    middles = x[pairs].mean(axis=1)
    widths = np.diff(np.concatenate([middles[:1], (middles[1:] + middles[:-1]) / 2, middles[-1:]]))
    widths[[0, -1]] *= cosine
    return pairs, widths
