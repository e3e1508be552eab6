"""What the arcs alone decide: which nodes communicate, and which are never left."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)
Successors = Callable[[Node], Iterable[Node]]


def reach(
    starts: Iterable[Node], successors: Successors[Node], most: float = math.inf
) -> list[Node]:
    """Return the nodes that can be reached, the nearest first. Stop once more than ``most`` are."""
    order = list(dict.fromkeys(starts))
    seen = set(order)
    for node in order:
        if len(order) > most:
            break
        for target in successors(node):
            if target not in seen:
                seen.add(target)
                order.append(target)
    return order


def components(starts: Iterable[Node], successors: Successors[Node]) -> list[list[Node]]:
    """Return the strongly connected components, each after those that it reaches (Tarjan)."""
    found: list[list[Node]] = []
    open_nodes: list[Node] = []
    lowest: dict[Node, float] = {}
    for start in starts:
        if start in lowest:
            continue
        lowest[start] = 0
        open_nodes.append(start)
        path = [(start, 0, iter(successors(start)))]
        while path:
            node, place, targets = path[-1]
            for target in targets:
                if target not in lowest:
                    lowest[target] = len(open_nodes)
                    path.append((target, len(open_nodes), iter(successors(target))))
                    open_nodes.append(target)
                    break
                lowest[node] = min(lowest[node], lowest[target])
            else:
                path.pop()
                if lowest[node] == place:
                    found.append(open_nodes[place:])
                    lowest.update(dict.fromkeys(found[-1], math.inf))
                    del open_nodes[place:]
                else:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
    return found


def closed_classes(starts: Iterable[Node], successors: Successors[Node]) -> list[list[Node]]:
    """Return the components that can be reached and never left."""
    return [
        component
        for component in components(starts, successors)
        if set(component).issuperset(j for i in component for j in successors(i))
    ]
