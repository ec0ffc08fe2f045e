"""What large catalogs cost. A partition serves 3,000 read units a second."""

from dataclasses import replace

import pytest

from esoz.catalog import listings
from esoz.protocol.strict_json import lambda_size
from esoz.registry.products import Service
from esoz.registry.program_products import ProgramService
from esoz_tools.sample import ids
from esoz_tools.sample.ids import sample_id
from tests.registry.test_dictionary_routes import V1, V2, numbered
from tests.support.metered_table import MeteredTable


@pytest.fixture
def clock(stack, monkeypatch):
    """The default CacheSeconds, and the seconds by which a function ages what it remembers."""

    class Clock:
        seconds = 0

        def monotonic(self):
            return self.seconds

    monkeypatch.setattr(stack.backend, "environment", replace(stack.backend.environment, cache_seconds=30))
    monkeypatch.setattr(listings, "time", stopped := Clock())
    listings._memory.cache_clear()
    return stopped


@pytest.fixture
def table(stack, clock, monkeypatch):
    return MeteredTable(stack.backend.table, monkeypatch)


def cost(stack, table, url):
    """The answer, and its read units: in all, and from the busiest partition."""
    table.units.clear()
    answer = stack.get(url)
    return answer, (table.units.total(), max(table.units.values(), default=0))


def ten_thousand_services():
    groups = [sample_id(f"group {n}") for n in range(100)]
    for n, group in enumerate(groups):
        yield Service(kind="service_group", id=group, name=f"Група {n}", code=f"G{n:02}")
    for n in range(10_000):
        name = f"Ультразвукове дослідження м’яких тканин, ділянка {n}"
        yield Service(
            id=sample_id(f"{n}"),
            name=name,
            code=f"{n:05}-00",
            category="imaging",
            group_ids=[groups[n % 100]],
        )


def test_ten_thousand_services(stack, table, clock):
    stack.put(*ten_thousand_services())
    first, units = cost(stack, table, "/api/services?page_size=300")
    assert (first.body["paging"]["total_pages"], units) == (101, (1008, 68))

    table.units.clear()
    pages = [stack.get(f"/api/services?page_size=100&page={page}").ok() for page in range(1, 102)]
    codes = [service["code"] for page in pages for group in page for service in group["services"]]
    assert sorted(codes) == [f"{n:05}-00" for n in range(10_000)]
    [group] = stack.get("/api/services?name=М'ЯКИХ ТКАНИН, ділянка 9876").ok()
    assert (group["code"], [each["code"] for each in group["services"]]) == ("G76", ["09876-00"])
    assert table.units == {}

    stack.put(Service(id=ids.SERVICE, name="Нова послуга", code="NEW"))
    assert stack.get("/api/services?code=new").ok() == []
    clock.seconds = 30
    assert [each["id"] for each in stack.get("/api/services?code=new").ok()] == [ids.SERVICE]


def test_a_program_of_ten_thousand_services(stack, table):
    stack.put(
        *(
            ProgramService(id=sample_id(f"{n}"), program_id=ids.PROGRAM, service_id=sample_id(f"s{n}"))
            for n in range(10_000)
        )
    )
    url = f"/api/program_services?medical_program_id={ids.PROGRAM}"
    first, units = cost(stack, table, url)
    assert (first.body["paging"]["total_entries"], units) == (10_000, (702, 41))
    assert cost(stack, table, f"{url}&page=200")[1] == (100, 1)


def test_twenty_thousand_codes(stack, table, clock, load):
    load(numbered("BIG", 20_000, "Докладний опис хвороби, довгий, як у справжньому довіднику"))
    measured = {}
    for query in (
        f"{V1}?name=BIG",
        f"{V2}?name=BIG&value_description=19999",
        f"{V2}?name=BIG&value_code=C12345",
    ):
        clock.seconds += 30
        measured[query] = [cost(stack, table, query)[1] for _ in ("first", "again")]
    assert list(measured.values()) == [[(1439, 25), (2, 2)], [(1439, 25), (2, 2)], [(28, 25), (3, 2)]]

    [flat] = stack.get(f"{V1}?name=BIG").ok()
    pages = [stack.get(f"{V2}?name=BIG&page={page}").body for page in (1, 2)]
    assert max(map(lambda_size, pages)) < 6_000_000
    assert [value["code"] for page in pages for value in page["data"][0]["values"]] == list(flat["values"])
    assert len(flat["values"]) == 20_000
