"""From each product's solid to its kind and shape, working out equal solids once."""

from collections import defaultdict
from dataclasses import replace

from ...domain.building import Element, Kind
from ...domain.findings import Severity
from ...domain.sections import SectionShape
from ...domain.shapes import Lump, Prism, Shape
from .axes import Axes, principal_angle
from .bitten import whole_members
from .bodies import Bodies, Body, body_of
from .kinds import HEAVY, MEMBER_WORDS, Evidence, Form, identify, is_weighed
from .materials import Materials
from .mesh import Mesh
from .model import Entity
from .panels import pierced, shifted
from .prisms import is_weakened
from .products import Product
from .relations import Relations


class Recovery:
    def __init__(
        self, products: list[Product], bodies: Bodies, relations: Relations, materials: Materials
    ) -> None:
        self.notes: dict[tuple[str, Severity], set[str]] = defaultdict(set)
        """The ids of the elements that each finding is about."""
        self._bodies = bodies
        self._relations = relations
        self._forms: dict[Mesh, Form] = {}
        self._known: dict[tuple[Mesh, Evidence], tuple[Kind, Shape]] = {}
        self.weighty: set[str] = set()
        """The proxies whose weight counts, even if they are no members."""
        self._cut_members: dict[str, Body] = {}
        self._solids = [(product, self._solid(product, materials)) for product in products]
        by_kind: dict[Kind, list[Body]] = defaultdict(list)
        for product, body in self._solids:
            if body and product.evidence.exported_as:
                by_kind[product.element.kind].append(body)
        every = [body for group in by_kind.values() for body in group]
        proxies = [] if every else [body for _, body in self._solids if body]
        angle = principal_angle(
            by_kind[Kind.BEAM] + by_kind[Kind.WALL] + by_kind[Kind.SLAB] + proxies,
            by_kind[Kind.COLUMN] or by_kind[Kind.PILE],
        )
        self.axes = Axes(angle, every or proxies)

    def elements(self) -> list[Element]:
        elements: dict[str, Element] = {}
        for product, body in self._solids:
            elements[product.element.id] = (
                self._without_kernel(product, body) or self._with_kernel(product, body)
                if body
                else self._without_shape(product)
            )
        for key, prism in whole_members(list(elements.values()), self._cut_members).items():
            elements[key] = replace(elements[key], shape=prism)
            self.notes["ifc-section-restored", Severity.WARNING].add(key)
            del self._cut_members[key]
        for key, body in self._cut_members.items():
            shape = elements[key].shape
            if isinstance(shape, Prism) and is_weakened(body.placed(), shape):
                self.notes["ifc-cut-outs-ignored", Severity.WARNING].add(key)
        for (code, _), keys in self.notes.items():
            if code in ("ifc-cut-outs-ignored", "ifc-openings-not-cut"):
                elements |= {key: replace(elements[key], weakened=True) for key in keys}
        return list(elements.values())

    def _solid(self, product: Product, materials: Materials) -> Body | None:
        body = self._bodies.whole(product.parts) if product.parts else None
        if body or product.is_container:
            return body
        profile = materials.profile(product.entity)
        body = self._bodies.from_axis(product.entity, profile) if profile else None
        if body:
            self._note("ifc-shape-from-axis", Severity.WARNING, product)
        return body

    def _without_shape(self, product: Product) -> Element:
        if product.is_container:
            self._note("ifc-made-of-elements", Severity.INFO, product)
            return replace(product.element, kind=Kind.OTHER)
        is_proxy = product.evidence.exported_as is None
        if is_proxy and product.evidence.material not in HEAVY:
            return product.element
        code = "ifc-body-unreadable" if product.parts else "ifc-no-body"
        self._note(code, Severity.WARNING, product)
        if not is_proxy:
            return product.element
        # It may be structure, and what is called OTHER would be excused from every check.
        kind = Kind(min(product.evidence.words & MEMBER_WORDS, default=Kind.SLAB))
        return replace(product.element, kind=kind)

    def _without_kernel(self, product: Product, body: Body) -> Element | None:
        """None if its openings need cutting in three dimensions."""
        owners = {product.entity.id(), *(part.id() for part in product.parts)}
        voids: list[Entity] = [
            void
            for number in sorted(owners)
            for void in self._relations.openings.get(number, ())
            if body_of(void)
        ]
        if not voids or not product.parts:
            return self._element(product, body)
        openings = [opening for void in voids if (opening := self._bodies.whole([void]))]
        readable = len(openings) == len(voids)
        if not readable:
            self._note("ifc-openings-not-cut", Severity.WARNING, product)
        elif product.element.kind not in (Kind.WALL, Kind.SLAB, Kind.FOOTING):
            return None
        element = self._element(product, body)
        assert element.shape
        shape = pierced(element.shape, [self.axes.place(body).placed() for body in openings])
        if shape is None:
            return None if readable else element
        return replace(element, shape=shape)

    def _with_kernel(self, product: Product, whole: Body) -> Element:
        cut = self._bodies.cut(product.parts)
        if cut is None:
            self._note("ifc-openings-not-cut", Severity.WARNING, product)
        return self._element(product, cut or whole)

    def _element(self, product: Product, body: Body) -> Element:
        body = self.axes.place(body)
        key = body.mesh, product.evidence
        if key not in self._known:
            form = self._forms.setdefault(body.mesh, Form(body.mesh))
            self._known[key] = identify(form, product.evidence)
        kind, shape = self._known[key]
        if product.evidence.exported_as is None and is_weighed(body.mesh, product.evidence):
            self.weighty.add(product.element.id)
        if kind in (Kind.COLUMN, Kind.BEAM, Kind.BRACE) and not _is_plain(shape, body.mesh):
            self._cut_members[product.element.id] = body
        estimated = isinstance(shape, Lump) and not body.mesh.is_closed
        if estimated and kind is not Kind.OTHER:
            self._note("ifc-open-mesh", Severity.INFO, product)
        return replace(product.element, kind=kind, shape=shifted(shape, body.position.tolist()))

    def _note(self, code: str, severity: Severity, product: Product) -> None:
        self.notes[code, severity].add(product.element.id)


def _is_plain(shape: Shape, mesh: Mesh) -> bool:
    rectangular = isinstance(shape, Prism) and shape.section.shape is SectionShape.RECTANGLE
    return rectangular and abs(shape.volume - mesh.volume) < 0.002 * mesh.volume
