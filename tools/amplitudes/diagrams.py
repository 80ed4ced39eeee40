"""Feynman diagrams with four legs, and their interferences as input for FORM.

All vertices are cubic: the four-gluon one is the exchange of a tensor field that does not propagate.
The rules are those of Peskin and Schroeder, section 16.1, in the Feynman gauge.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import permutations, product

# A capital letter is the antiparticle. q and r are external quarks, n runs in closed loops, c is the ghost.
GLUON, PHOTON, TENSOR = "g", "a", "x"
QUARKS = "qrn"
INTERNAL_FIELDS = "gxqQrRnNcC"
VERTICES = {"".join(sorted(fields)) for fields in ("ggg", "ggx", "qQg", "rRg", "nNg", "cCg", "qQa")}
CHANNELS = {
    frozenset(pair): name
    for name, pairs in {"s": ((0, 1), (2, 3)), "t": ((0, 2), (1, 3)), "u": ((0, 3), (1, 2))}.items()
    for pair in pairs
}


@dataclass(frozen=True)
class Edge:
    """A field with its momentum, both flowing from `tail` to `head`. A leg's head is empty."""

    tail: str
    head: str
    momentum: str
    denominator: str = "1"
    field: str = ""
    leg: int | None = None

    def reversed(self) -> "Edge":
        field = self.field if self.field in (GLUON, PHOTON, TENSOR) else self.field.swapcase()
        return replace(self, tail=self.head, head=self.tail, momentum=f"-({self.momentum})", field=field)


@dataclass(frozen=True)
class Diagram:
    edges: tuple[Edge, ...]
    factor: str = "1"


def leaving(edges: tuple[Edge, ...] | list[Edge], vertex: str) -> list[tuple[int, Edge]]:
    """The edges at a vertex with their numbers, each turned to point away from it."""
    return [
        (n, edge if edge.tail == vertex else edge.reversed())
        for n, edge in enumerate(edges)
        if vertex in (edge.tail, edge.head)
    ]


def vertices(edges: tuple[Edge, ...] | list[Edge]) -> list[str]:
    return sorted({vertex for edge in edges for vertex in (edge.tail, edge.head)} - {""})


def branch(vertex: str, legs: tuple[int, ...]) -> list[Edge]:
    """One leg, or two through a propagator, attached to a vertex."""
    if len(legs) == 1:
        return [Edge(vertex, "", f"p{legs[0]}", leg=legs[0])]
    fork = f"{vertex}fork"
    stem = Edge(vertex, fork, f"p{legs[0]}+p{legs[1]}", CHANNELS[frozenset(legs)])
    return [stem, *branch(fork, legs[:1]), *branch(fork, legs[1:])]


def allowed(edges: tuple[Edge, ...], vertex: str) -> bool:
    fields = sorted(edge.field for _, edge in leaving(edges, vertex))
    return len(fields) < 3 or "".join(fields) in VERTICES


def with_fields(edges: list[Edge], fields: str) -> list[tuple[Edge, ...]]:
    """Every allowed way to fill the inner edges. The legs come first in the result."""
    ways = [tuple(replace(edge, field=fields[n]) for n in range(4) for edge in edges if edge.leg == n)]
    for edge in (edge for edge in edges if edge.leg is None):
        extended = ((*way, replace(edge, field=field)) for way in ways for field in INTERNAL_FIELDS)
        ways = [way for way in extended if allowed(way, edge.tail) and allowed(way, edge.head)]
    return ways


def trees(fields: str) -> Iterator[Diagram]:
    for partner in (1, 2, 3):
        others = tuple(leg for leg in (1, 2, 3) if leg != partner)
        edges = [*branch("v", (0,)), *branch("v", (partner,)), *branch("v", others)]
        yield from map(Diagram, with_fields(edges, fields))


def rings() -> Iterator[tuple[list[Edge], str]]:
    """Loops in both directions, without the scaleless ones, each as a box that may lack some sides."""
    for order, sizes in product(
        permutations(range(4)), ((1, 1, 1, 1), (2, 1, 1), (1, 2, 1), (1, 1, 2), (2, 2))
    ):
        starts = [sum(sizes[:n]) for n in range(len(sizes))]
        blocks = [order[start : start + size] for start, size in zip(starts, sizes, strict=True)]
        if 0 not in blocks[0] or any(list(block) != sorted(block) for block in blocks):
            continue
        edges = []
        for n, (start, block) in enumerate(zip(starts, blocks, strict=True)):
            momentum = "-".join(["l", *(f"p{leg}" for leg in order[:start])])
            edges += [
                Edge(f"v{(n - 1) % len(blocks)}", f"v{n}", momentum, f"D{start}"),
                *branch(f"v{n}", block),
            ]
        first, second = CHANNELS[frozenset(order[:2])], CHANNELS[frozenset(order[1:3])]
        yield edges, f"route({','.join(f'p{leg}' for leg in order)},{first},{second})"


def loops(fields: str) -> Iterator[Diagram]:
    for edges, route in rings():
        for filled in with_fields(edges, fields):
            ring = {edge.field.lower() for edge in filled if edge.denominator.startswith("D")}
            if ring not in ({"q"}, {"r"}):
                yield Diagram(filled, route + {"n": "*nf/2", "c": "*(-1/2)"}.get("".join(ring), "/2"))


def glue(left: Diagram, right: Diagram) -> list[Edge]:
    """The vacuum graph of `left` times the conjugate of the tree `right`, cut through the four legs."""
    legs = [replace(a, head="w" + b.tail) for a, b in zip(left.edges[:4], right.edges[:4], strict=True)]
    mirrored = [replace(edge, tail="w" + edge.head, head="w" + edge.tail) for edge in right.edges[4:]]
    return [*legs, *mirrored, *left.edges[4:]]


def index(kind: str, number: int, edges: list[Edge], vertex: str) -> str:
    """An index of an edge at one of its ends. Only a leg has different ones at the two."""
    far = edges[number].leg is not None and vertex.startswith("w")
    return f"{kind}{number + 10 * far}"


def vertex_factor(edges: list[Edge], vertex: str) -> str:
    """All of a vertex but its Dirac matrix."""
    ends = sorted(leaving(edges, vertex), key=lambda end: "qrncQRNCgxa".index(end[1].field))
    fields = "".join(edge.field for _, edge in ends)
    mu, colour, quark = ([index(kind, n, edges, vertex) for n, _ in ends] for kind in ("mu", "a", "j"))
    f = f"f({','.join(colour)})"
    if fields == "ggg":
        arguments = ",".join(f"{m},-({edge.momentum})" for m, (_, edge) in zip(mu, ends, strict=True))
        return f"{f}*{'mirrored' if vertex.startswith('w') else 'triple'}({arguments})"
    if fields == "ggx":
        nu = f"nu{ends[2][0]}"
        return f"{f}*(d_({mu[0]},{mu[2]})*d_({mu[1]},{nu})-d_({mu[0]},{nu})*d_({mu[1]},{mu[2]}))"
    if fields == "cCg":
        return f"{f}*along({ends[0][1].momentum},{mu[2]})"
    return (
        f"i_*d_({quark[0]},{quark[1]})" if fields[2] == PHOTON else f"i_*T({quark[0]},{quark[1]},{colour[2]})"
    )


def edge_factor(edge: Edge, charged: bool, polarised: bool) -> str:
    """All of an edge but its Dirac matrix. A leg may carry its colour generator, and its helicity."""
    if edge.leg is None:
        return "(-i_/2)" if edge.field == TENSOR else f"({'-' * (edge.field == GLUON)}i_/{edge.denominator})"
    near, far = edge.leg, edge.leg + 10
    if edge.field not in (GLUON, PHOTON):
        ends = f"j{far},j{near}" if edge.field.islower() else f"j{near},j{far}"
        return f"({'-' * edge.field.isupper()}T({ends},b))" if charged else f"d_({ends})"
    colour = f"i_*f(a{far},b,a{near})" if charged else f"d_(a{far},a{near})"
    states = "helicities" if polarised else "polarisations"
    return f"{states}(mu{near},mu{far},p{near},p{near ^ 1})*{colour if edge.field == GLUON else 1}"


def traces(edges: list[Edge], polarised: tuple[int, ...]) -> Iterator[str]:
    """The Dirac matrices of each closed quark line, against its flow, with its sign."""
    unseen = {v for v in vertices(edges) if any(edge.field in QUARKS for _, edge in leaving(edges, v))}
    line = 0
    while unseen:
        line, vertex, matrices = line + 1, min(unseen), []
        while vertex in unseen:
            unseen.remove(vertex)
            ends = leaving(edges, vertex)
            boson = next(n for n, edge in ends if edge.field in (GLUON, PHOTON))
            onward = next(edge for _, edge in ends if edge.field in QUARKS)
            matrices += [
                f"slash({line},{index('mu', boson, edges, vertex)})",
                f"slash({line},{onward.momentum})",
            ]
            matrices += [f"rotation({line},p{leg},p{leg ^ 1})" for leg in polarised if leg == onward.leg]
            vertex = onward.head
        yield f"(-{'*'.join(reversed(matrices))})"


def interference(
    left: list[Diagram], right: list[Diagram], polarised: tuple[int, ...], charged: tuple[int, ...] = ()
) -> str:
    """Summed over spins and colours in d dimensions, with T_i.T_j between the two for `charged` = (i, j).

    No leg is `polarised`, or two are: the sum then has the product of their helicities, up to a sign.
    """
    terms = []
    for a, b in product(left, right):
        edges = glue(a, b)
        factors = [a.factor, *(vertex_factor(edges, vertex) for vertex in vertices(edges))]
        factors += [
            *(edge_factor(edge, edge.leg in charged, edge.leg in polarised) for edge in edges),
            *traces(edges, polarised),
        ]
        terms.append("*".join(factors))
    return "-(" + "\n+".join(terms) + ")"
