"""A pretensioned girder's limits. Its strands change along a run, so each station has its own resistance."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np

from grillage.analysis.arrays import Floats, Ints
from grillage.analysis.effects import NEGATIVE, POSITIVE
from grillage.bridge.concrete import half_bearing
from grillage.bridge.pretensioned.sections import built_precast, shear_sections
from grillage.bridge.sections import CLOSE
from grillage.bridge.state import GirderState, Run
from grillage.rating.concrete_girders.precast_notes import damaged_spans, section_warnings
from grillage.rating.concrete_girders.shear import ConcreteShear, peak_stations
from grillage.rating.rating_equation import SHEAR
from grillage.rating.resistance import Applied, GirderSetting
from grillage.rating.results import StrandDamage
from sections.concrete.lrfd import PHI_SHEAR
from sections.concrete.member import Sense
from sections.girder import Stiffener
from sections.limits import Bending, Flexure, Limit, LiveFactors
from sections.prestressed.flexure import StrandRule
from sections.prestressed.girder import PrecastSection, sideways_stress, with_patch
from sections.prestressed.strands import StrandStations, Tendons
from sections.resistance import general_shear, prestressed, prestressed_shear

_SENSES: dict[int, Sense] = {1: "sagging", -1: "hogging"}
_TOO_LITTLE = "the strands carry less than the cracking moment asks in places, so the resistance is reduced"
PIER_ARM, NEAR_PIER = 0.12, 0.25
"""As shares of the span: the negative live moment for each kip of shear, and how far from a pier it acts."""


class PrecastSetting(GirderSetting):
    def flexure(self, run: Run, bending: Bending, sense: int) -> Flexure:
        """The limit on strength alone, for a `bending` at all of the run's stations."""
        here = self.within(run)
        return self._hogging(run, here) if sense < 0 else self._sagging(run, here)[0][1]

    def bending_limits(self, run: Run) -> Iterator[Applied]:
        """Over a bearing there is no positive moment to resist, and the tie checks the strands' anchorage."""
        here, moments = self.within(run), self.stations.effects.moment
        x, section = self._along(run, here), self._section(run)
        if len(inside := here[(x > CLOSE) & (x < section.tendons.span - CLOSE)]):
            for some, flexure in self._sagging(run, inside):
                yield Applied(flexure.limits[0], some, moments(some), flexure)
            yield from self._in_service(run, inside)
        inner = here[(here > 0) & (here < len(self.stations) - 1)]
        if len(self.bridge.spans) > 1 and len(inner):
            flexure = self._hogging(run, inner)
            yield Applied(flexure.limits[0], inner, moments(inner, NEGATIVE), flexure)
            if self.equation.method == "lfr":
                for limit in prestressed.compression_limits(section.body, self._strands(run, inner), -1):
                    yield Applied(limit, inner, moments(inner, NEGATIVE))

    def shear_limits(self, run: Run, here: Ints) -> Iterator[Applied]:
        """Nearer a bearing than the critical section, the web meets that section's shear (LRFD 5.7.3.2)."""
        critical = self._critical(run.span)
        stations = np.unique(np.clip(here, critical[0], critical[1]))
        if self.equation.method == "lfr":
            yield from (self._standard_shear(run, stations, sign) for sign in (1, -1))
            return
        hogs, continuous = self.hogs_under_dead_load[stations], len(self.bridge.spans) > 1
        has_top_bars = continuous and bool(prestressed.tension_bars(self._section(run), -1))
        for sense in (1, -1) if has_top_bars or hogs.any() else (1,):
            usual = hogs == (sense < 0)
            for capped, some in ((True, stations[usual]), (False, stations[~usual])):
                if len(some):
                    yield from self._general(run, some, sense).shear(capped)
            yield from self._ties(run, stations[np.isin(stations, here)], sense)
        for way, station, end in zip((1, -1), critical, (1, len(self.bridge.spans)), strict=True):
            if run.span == end and station in stations:
                yield self._tie_at_bearing(run, station, way)

    def bearing_limits(
        self, runs: tuple[Run, ...], support: int, stiffener: Stiffener | None
    ) -> Iterator[Applied]:
        return iter(())

    def strand_damage(self, state: GirderState, live: Callable[[Ints], Floats]) -> tuple[StrandDamage, ...]:
        factors, found = self.bridge.factors, []
        on_live = factors.service3 if self.equation.method == "lrfr" else 1.0
        for one in damaged_spans(state):
            runs = [run for run in state.runs if run.span == one.span]
            rows = [self._corner(run) for run in runs]
            stations, permanent, per_live, sideways = np.concatenate(rows, axis=1)
            stations = stations.astype(np.intp)
            corner = permanent + np.abs(sideways)
            total = corner + on_live * per_live * live(self.stations.effects.moment(stations))
            k = int(total.round(9).argmax())
            section = self._section(runs[np.repeat(range(len(runs)), [row.shape[1] for row in rows])[k]])
            if state.has_cut:  # It no longer carries the moments from which these were found.
                total[k] = corner[k] = np.nan
            found.append(
                StrandDamage(
                    span=one.span,
                    x=float(self.stations.x[stations[k]]) - self.bridge.supports[one.span - 1],
                    strands=one.strands,
                    lost=one.lost,
                    damage_class=one.damage_class,
                    corner_stress=float(total[k]),
                    permanent_stress=float(corner[k]),
                    sideways_stress=abs(float(sideways[k])),
                    allowed_stress=prestressed.allowed_tension(section.body.fc, factors.tension_limit),
                    section=section,
                )
            )
        return tuple(found)

    def _corner(self, run: Run) -> Floats:
        """Rows of the stations that damage touches, and at each the soffit's permanent stress, its stress
        for each unit of live moment, and what sideways bending adds."""
        here, body = self.within(run), self._section(run).body
        strands, (dc1, dc2, dw) = self._strands(run, here), self.dead[:, here]
        soffit = prestressed.soffit_stress(body, strands)
        touched = np.full(len(here), bool(body.spalls or body.patched))
        bundles = strands.tendons.unspliced.bundles
        for start, end in {one for bundle in bundles for one in bundle.breaks + bundle.bare}:
            touched |= (strands.x > start - 2 * CLOSE) & (strands.x < end + 2 * CLOSE)
        left, per_live = with_patch(body)
        rows = here, soffit.under(dc1, dc2 + dw) + left, np.full(len(here), per_live)
        return np.array([*rows, sideways_stress(body, strands)])[:, touched]

    def _section(self, run: Run) -> PrecastSection:
        return prestressed.effective(cast(PrecastSection, run.cross_section), self.equation.method)

    def _along(self, run: Run, stations: Ints) -> Floats:
        """From the span's first bearing."""
        return self.stations.x[stations] - self.bridge.supports[run.span - 1]

    def _strands(self, run: Run, stations: Ints) -> StrandStations:
        """Flexure, service, shear and the tie all ask for the same, and so does each repair that is tried."""
        tendons = self._section(run).tendons
        if (key := (tendons, run.span, stations.tobytes())) not in self._strands_at:
            self._strands_at[key] = tendons.at(self._along(run, stations), self.equation.method)
        return self._strands_at[key]

    @cached_property
    def _strands_at(self) -> dict[tuple[Tendons, int, bytes], StrandStations]:
        return {}

    @cached_property
    def _built_strengths(self) -> dict[tuple[float, float, int], float]:
        return {}

    def _built_strength(self, x: float, along: float, sense: int) -> float:
        """The moment of the steel in one half of the girder as built. `along` is x, within its span."""
        if (key := (x, along, sense)) not in self._built_strengths:
            built = built_precast(self.bridge, self.girder, x)
            half = prestressed_shear.tension_half(built, built.tendons.at([along]), sense)
            self._built_strengths[key] = half[0].nominal
        return self._built_strengths[key]

    @property
    def rule(self) -> StrandRule:
        if self.bridge.factors.strain_compatibility:
            return "curve"
        return "lrfd" if self.equation.method == "lrfr" else "standard"

    def _sagging(self, run: Run, stations: Ints) -> list[tuple[Ints, Flexure]]:
        """The stations that share each phi, and their limit."""
        section, strands, dead = self._section(run), self._strands(run, stations), self.dead[:, stations]
        found = prestressed.sagging(section, strands, dead[0], self.rule, dead[1] + dead[2])
        # Near the bearings the strands are not developed, and there is little moment to crack the girder.
        short = (found.share < 1) & (4 * dead.sum(axis=0) > found.cracking) & (found.nominal > 0)
        warnings = (_TOO_LITTLE,) * bool(short.any()) + tuple(section_warnings(section, strands, dead))
        groups = []
        for phi in np.unique(found.phi.round(3)).tolist():
            index = np.flatnonzero(found.phi.round(3) == phi)
            limit, nominal = prestressed.sagging_limit(found, index, self.rule), found.nominal[index]
            if section.severed:
                limit, nominal = replace(limit, capacity=0.0), 0 * nominal
            kind = "tension-controlled" if phi == 1 else "not tension-controlled"
            groups.append((stations[index], Flexure((limit,), nominal, kind, warnings)))
        return groups

    def _hogging(self, run: Run, stations: Ints) -> Flexure:
        limit = prestressed.hogging_limit(self._section(run), self.equation.method)
        return Flexure((limit,), np.full(len(stations), limit.capacity), "reinforced concrete")

    def _in_service(self, run: Run, stations: Ints) -> Iterator[Applied]:
        """Each stress is rated at the levels that the MBE gives it, and at no others."""
        factors, section, strands = self.bridge.factors, self._section(run), self._strands(run, stations)
        allowed: dict[float, LiveFactors] = {}
        limits: list[Limit] = []
        if self.equation.method == "lrfr":
            tension: LiveFactors = (
                ("inventory", factors.service3),
                *[("legal", 1.0)] * factors.service3_legal,
            )
            allowed = {0.9: (("permit", factors.service_permit),)} if self.bridge.permits else {}
        else:
            tension = (("inventory", 1.0),)
            allowed = {0.8: tension, 0.9: (("operating", 1.0), ("legal", 1.0), ("permit", 1.0))}
            limits += prestressed.compression_limits(section.body, strands, 1)
        limits.append(prestressed.tension_limit(section.body, strands, factors.tension_limit, tension))
        moments = self.stations.effects.moment(stations)
        yield from (Applied(limit, stations, moments) for limit in limits)
        if allowed:
            for k, limit in prestressed.strand_limits(section, strands, self.dead[0, stations], allowed):
                yield Applied(limit, stations[k : k + 1], moments[k : k + 1])

    def _critical(self, span: int) -> list[int]:
        """The stations of a span's two critical sections."""
        own = np.where(self.stations.span == span - 1, self.stations.x, np.inf)
        return [int(np.abs(own - x).argmin()) for x in self._shear_sections[span - 1]]

    @cached_property
    def _shear_sections(self) -> tuple[tuple[float, float], ...]:
        return shear_sections(self.bridge, self.girder, self.equation.method)

    def _general(self, run: Run, stations: Ints, sense: int) -> ConcreteShear:
        web = prestressed_shear.precast_web(self._section(run), self._strands(run, stations), sense)
        return ConcreteShear(self, stations, _SENSES[sense], web)

    def _ties(self, run: Run, stations: Ints, sense: int) -> Iterator[Applied]:
        """Wherever there is less steel than the girder was built with for its peak moment (LRFD 5.7.3.5)."""
        if not len(stations):
            return
        section = self._section(run)
        found = prestressed_shear.tension_half(section, self._strands(run, stations), sense)
        peaks, places = np.unique(peak_stations(self, stations, _SENSES[sense]), return_inverse=True)
        at_peaks = [
            self._built_strength(x + np.sign(section.tendons.span / 2 - along) * 1e-3, along, sense)
            for x, along in zip(self.stations.x[peaks], self._along(run, peaks), strict=True)
        ]
        nominal = np.array([one.nominal for one in found])
        if (less := nominal < np.array(at_peaks)[places] * (1 - 1e-6)).any():
            phi = 1.0 if sense > 0 else prestressed.PHI_PIER
            if section.bonded and sense > 0:
                strands, whole = self._strands(run, stations), np.ones(len(stations))
                dc1, dc2, dw = self.dead[:, stations]
                factor, added = prestressed.with_frp(section, strands, (dc1, dc2 + dw), nominal, whole)
                nominal = factor * (nominal + added[0])
            yield from self._general(run, stations[less], sense).tie(nominal[less], phi)

    def _tie_at_bearing(self, run: Run, station: int, way: int) -> Applied:
        """The crack is taken as steep as it is when the web fails, which leaves the least bond."""
        general, section = self._general(run, np.array([station]), 1), self._section(run)
        web = replace(general.web, lift=way * general.web.lift)
        on_shear = self.equation.resistance_factor(np.array(SHEAR), np.array(PHI_SHEAR))
        strain = general_shear.strain_without_moment(web, float(on_shear), np.zeros(1))
        face = half_bearing(self.bridge) if way > 0 else section.tendons.span - half_bearing(self.bridge)
        cotangent = float(general_shear.cotangent(strain)[0])
        critical = float(self._along(run, np.array([station]))[0])
        return general.tie_at_bearing(prestressed_shear.force_at_bearing(section, face, critical, cotangent))

    def _standard_shear(self, run: Run, stations: Ints, sign: int) -> Applied:
        section, strands = self._section(run), self._strands(run, stations)
        dc1, dc2, dw = self.dead[:, stations]
        shear = sign * self.dead[:, len(self.stations) + stations].sum(axis=0)
        span, spans = section.tendons.span, len(self.bridge.spans)
        near_pier = (strands.x < NEAR_PIER * span) & (run.span > 1)
        near_pier |= (strands.x > (1 - NEAR_PIER) * span) & (run.span < spans)
        dead, factor = prestressed_shear.DeadLoad(dc1, dc2 + dw, shear), float(self.equation.dc[SHEAR])
        limit = prestressed_shear.standard_shear(
            section, strands, dead, sign, factor, near_pier * PIER_ARM * span
        )
        return Applied(
            limit, stations, self.stations.effects.shear(stations, POSITIVE if sign > 0 else NEGATIVE)
        )
