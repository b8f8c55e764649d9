"""What only Trabe's own property sets carry through IFC."""

import ifcopenshell
import pytest
from exchange_models import of_every_sort, saved
from round_trips import assert_survives_the_round_trip

import trabe
from trabe.exporters.exchange.step_model import global_id
from trabe.services.convert import convert_model


@pytest.mark.parametrize(
    "name",
    ["masonry-house-fzk", "rc-waffle-slab-pavilion", "small-house-tessellated", "duplex-apartment"],
)
def test_a_public_model_keeps_its_weight_period_and_steel(shared_models, tmp_path, name):
    assert_survives_the_round_trip(shared_models / f"{name}.ifc", tmp_path)


def test_every_sort_of_element_is_read_again_as_it_was(tmp_path):
    first = convert_model(saved(of_every_sort(), tmp_path), tmp_path / "casa.ifc")
    again = trabe.read(tmp_path / "casa.ifc")
    for element in first.elements:
        other = again.by_id[global_id(element.id)]
        assert (other.kind, other.weakened) == (element.kind, element.weakened)
        assert type(other.shape) is type(element.shape)
        if element.shape:
            assert other.shape.volume == pytest.approx(element.shape.volume, rel=1e-4)
        for trait in ("kind", "strength", "unit_weight", "precast", "prestressed"):
            assert getattr(other.material, trait) == pytest.approx(getattr(element.material, trait))
    assert [(space.name, space.use) for space in again.spaces] == [("Oficina", "shops")]
    assert sum(bars.mass for bars in again.bars) == pytest.approx(
        sum(bars.mass for bars in first.bars), rel=0.03
    )


def test_a_later_edit_of_a_solid_counts(tmp_path):
    path = tmp_path / "casa.ifc"
    convert_model(saved(of_every_sort(), tmp_path), path)
    model = ifcopenshell.open(path)
    column = model.by_guid(global_id("C-5-0"))
    column.Representation.Representations[0].Items[0].SweptArea.XDim = 0.3
    model.write(path)
    assert trabe.read(path).by_id[column.GlobalId].shape.section.width == 0.3
