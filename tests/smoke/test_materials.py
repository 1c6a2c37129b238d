from pathlib import Path

from egresssim.smoke.materials import MATERIALS


def test_the_manual_lists_every_material_as_it_is_coded():
    page = (Path(__file__).parents[2] / "docs" / "smoke.md").read_text(encoding="utf-8")
    table = page.split("## Materials")[1].split("##")[0].strip().splitlines()[2:]
    listed = {}
    for line in table:
        name, *numbers, source = (cell.strip(" `") for cell in line.strip("|").split("|"))
        listed[name] = (*map(float, numbers), source)
    assert listed == {name: tuple(vars(each).values()) for name, each in MATERIALS.items()}
