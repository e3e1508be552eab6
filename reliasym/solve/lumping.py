"""Making a chain smaller before it is solved, exactly: by lumping, and by detailed balance."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction

from reliasym.algebra.expr import Expr, add, factors_of, split_coefficient, split_exponent, terms_of
from reliasym.solve.elimination import Rows


def lumped(rows: Rows) -> tuple[Rows, dict[int, int]]:
    """Merge nodes with equal rewards and equal weight into each other block (ordinary lumping).

    Returns the new rows, and for each node the first of its block, which stands for it.
    """
    first = {node: block[0] for block in _blocks(rows) for node in block}
    merged: Rows = {}
    if len(set(first.values())) == len(rows):
        return rows, first
    for node, row in rows.items():
        if first[node] == node:
            parts: dict[int, list[Expr]] = {}
            for column, weight in row.items():
                parts.setdefault(first.get(column, column), []).append(weight)
            merged[node] = {j: add(*p) if p[1:] else p[0] for j, p in parts.items() if j != node}
    return merged, first


def _blocks(rows: Rows) -> list[list[int]]:
    code = _additive_codes({weight for row in rows.values() for weight in row.values()})
    into: dict[int, list[tuple[int, int]]] = {node: [] for node in rows}
    alike: dict[frozenset[tuple[int, int]], set[int]] = {}
    for node, row in rows.items():
        own, leaving = [], 0
        for column, weight in row.items():
            if column in into:
                into[column].append((node, code[weight]))
                leaving += code[weight]
            else:
                own.append((column, code[weight]))
        into[node].append((node, -leaving))
        alike.setdefault(frozenset(own), set()).add(node)
    blocks = sorted(alike.values(), key=len)
    block_of = {node: i for i, block in enumerate(blocks) for node in block}
    # The weight into the one block that is left out follows from the others, as rows sum to 0.
    waiting = list(range(len(blocks) - 1))
    while waiting and len(blocks) < len(rows):
        flow: dict[int, int] = {}
        for target in blocks[waiting.pop()]:
            for source, weight in into[target]:
                flow[source] = flow.get(source, 0) + weight
        touched: dict[int, dict[int, set[int]]] = {}
        for source, weight in flow.items():
            if weight and len(blocks[block_of[source]]) > 1:
                touched.setdefault(block_of[source], {}).setdefault(weight, set()).add(source)
        for index, groups in touched.items():
            blocks[index].difference_update(*groups.values())
            *smaller, blocks[index] = sorted(
                filter(None, [blocks[index], *groups.values()]), key=len
            )
            for part in smaller:
                block_of.update(dict.fromkeys(part, len(blocks)))
                waiting.append(len(blocks))
                blocks.append(part)
    rank = {node: place for place, node in enumerate(rows)}
    return [sorted(block, key=rank.__getitem__) for block in blocks]


def _additive_codes(weights: Iterable[Expr]) -> dict[Expr, int]:
    """Give each weight an integer, so that sums of codes are equal only if sums of weights are.

    Each distinct term has a digit of its own, wide enough that no sum carries into the next.
    """
    split = {weight: [split_coefficient(term) for term in terms_of(weight)] for weight in weights}
    numbers = {c for terms in split.values() for c, _ in terms}
    scale = math.lcm(*(c.denominator for c in numbers))
    width = max((int(c * scale).bit_length() for c in numbers), default=1) + 32
    digits: dict[Expr, int] = {}
    return {
        weight: sum(int(c * scale) << width * digits.setdefault(t, len(digits)) for c, t in terms)
        for weight, terms in split.items()
    }


def spanning_tree(rows: Rows, root: int) -> Rows:
    """Keep only a tree of the arcs of a closed chain, if it is in detailed balance.

    Where w_i q_ij = w_j q_ji on every arc, any spanning tree has the same stationary weights w.
    """
    arcs = [(i, j) for i, row in rows.items() for j in row if j >= 0]
    if len(arcs) < 2 * len(rows) or any(i not in rows[j] for i, j in arcs):
        return rows
    digits: dict[Expr, int] = {}
    code = {weight: _product_code(weight, digits) for weight in {rows[i][j] for i, j in arcs}}
    weights, parent, order = {root: (Fraction(1), 0)}, {root: root}, [root]
    for i in order:
        number, powers = weights[i]
        for j, weight in rows[i].items():
            if j >= 0 and j != parent[i]:
                (there, more), (back, fewer) = code[weight], code[rows[j][i]]
                implied = number if there == back else number * there / back, powers + more - fewer
                if j not in weights:
                    weights[j], parent[j] = implied, i
                    order.append(j)
                elif weights[j] != implied:
                    return rows
    return {
        i: {j: x for j, x in row.items() if j < 0 or parent[i] == j or parent[j] == i}
        for i, row in rows.items()
    }


def _product_code(weight: Expr, digits: dict[Expr, int]) -> tuple[int | Fraction, int]:
    """Return the numeric factor, and the other factors' exponents as the digits of an integer."""
    number, rest = split_coefficient(weight)
    powers = [split_exponent(factor) for factor in factors_of(rest) if factor.names or factor.args]
    return number, sum(e << 64 * digits.setdefault(base, len(digits)) for base, e in powers)
