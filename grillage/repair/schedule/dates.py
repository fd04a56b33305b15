"""Time in half days from the morning of the start date."""

import datetime
import math
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count

from grillage.bridge.work import WorkSettings
from grillage.errors import InputError, Problem


def today() -> datetime.date:
    """`GRILLAGE_TODAY` stands in for the clock, so that a run can be repeated."""
    try:
        given = os.environ.get("GRILLAGE_TODAY")
        return datetime.date.fromisoformat(given) if given else datetime.date.today()
    except ValueError:
        raise InputError(
            Problem("", "GRILLAGE_TODAY", "it is not a date", "Write it like 2027-05-03")
        ) from None


def half_days(days: float) -> int:
    """Rounded up, and at least one."""
    return max(math.ceil(2 * days - 1e-9), 1)


@dataclass(frozen=True)
class Calendar:
    start: datetime.date
    settings: WorkSettings

    def date(self, slot: int) -> datetime.date:
        return self.start + datetime.timedelta(days=slot // 2)

    def is_worked(self, slot: int) -> bool:
        if (worked := self._worked.get(slot)) is None:
            day = self.date(slot)
            worked = self._worked[slot] = day.weekday() in self.settings.weekdays and not self.holiday(day)
        return worked

    @cached_property
    def _worked(self) -> dict[int, bool]:
        return {}

    def holiday(self, day: datetime.date) -> str:
        """Its name; empty on any other day."""
        return self._public_holidays.get(day) or ("day off" if day in self.settings.holidays else "")

    @cached_property
    def _public_holidays(self) -> Mapping[datetime.date, str]:
        country, state = self.settings.country, self.settings.state
        if country is None:
            return {}
        import holidays

        try:
            return holidays.country_holidays(country, subdiv=state, language="en_US")
        except NotImplementedError as error:
            raise InputError(Problem("", "schedule.country", str(error), "Give ISO 3166 codes")) from None

    def in_season(self, slot: int) -> bool:
        return self.settings.season.holds(self.date(slot))

    def next_season(self, slot: int) -> int:
        """The first morning of the season that opens after this time."""
        return 2 * (self.settings.season.opening_after(self.date(slot)) - self.start).days

    def worked_from(self, slot: int) -> Iterator[int]:
        return filter(self.is_worked, count(slot))

    def when(self, slot: int) -> str:
        return f"{self.date(slot):%a %Y-%m-%d} {'pm' if slot % 2 else 'am'}"
