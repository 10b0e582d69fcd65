"""The streaming methods in plain Python, as the baseline: `stream.py LETTERS LEAVES`.

Each gives its terms one at a time, packed as the command packs them, to be folded into the same digest.
"""

import sys
from collections.abc import Iterator
from itertools import permutations

import timing

Term = tuple[int, int, int]
WORD = 2**64 - 1


def digest(terms: Iterator[Term]) -> dict[str, str]:
    count = total = 0
    for odd, left, right in terms:
        key = (((left * 0x9E3779B97F4A7C15) ^ right ^ (odd << 63)) * 0xBF58476D1CE4E5B9) & WORD
        total += (key << 31 | key >> 33) & WORD
        count += 1
    return {"count": str(count), "digest": f"{total & WORD:016x}"}


def runs(word: tuple[int, ...], falling: bool) -> list[int]:
    """The falling or rising runs of a permutation of 0, ..., n - 1, as sets of bits."""
    blocks = [1 << word[0]]
    for before, letter in zip(word, word[1:], strict=False):
        if (letter < before) == falling:
            blocks[-1] |= 1 << letter
        else:
            blocks.append(1 << letter)
    return blocks


def moves(blocks: list[int], letters: int, step: int) -> Iterator[tuple[int, int]]:
    """A reflected Gray code over the letters that can move by `step`: each face, after its change of sign."""
    packed = 0
    dials = []
    for home, block in enumerate(blocks):
        for letter in range(letters):
            if block >> letter & 1:
                packed |= home << 4 * letter
                far = home
                while 0 <= far + step < len(blocks) and blocks[far + step] < 1 << letter:
                    far += step
                if far != home:
                    dials.append([letter, home, step, min(home, far), max(home, far)])
    blocks = blocks[:]
    odd = 0
    while True:
        yield odd, packed
        for dial in dials:
            letter, at, way, low, high = dial
            if low <= at + way <= high:
                break
            dial[2] = -way
        else:
            return
        dial[1] = at + way
        first = min(at, at + way)
        passed = (blocks[first] >> letter + 1).bit_count() + (
            blocks[first + 1] & (1 << letter) - 1
        ).bit_count()
        odd ^= (1 + passed) & 1
        blocks[at] ^= 1 << letter
        blocks[at + way] ^= 1 << letter
        packed += way << 4 * letter


def permutahedron(letters: int) -> Iterator[Term]:
    """For each permutation, the product of the moves of its columns and of its rows."""
    for word in permutations(range(letters)):
        columns, rows = runs(word, True), runs(word, False)
        exponent = len(columns) * (len(columns) - 1) // 2
        earlier = 0
        for place, block in enumerate(columns):
            for letter in range(letters):
                if block >> letter & 1:
                    exponent += place + (earlier >> letter).bit_count()
            earlier |= block
        for left_odd, left in moves(columns, letters, 1):
            for right_odd, right in moves(rows, letters, -1):
                yield (exponent ^ left_odd ^ right_odd) & 1, left, right


def associahedron(leaves: int) -> Iterator[Term]:
    """Depth first through the synchronized Tamari intervals, from the last node to the first."""

    def complete(node: int, s: int, t: int, odd: int, dimension: int, term: Term) -> Iterator[Term]:
        exponent, left, right = term
        if node < 0:
            yield exponent & 1, left, right
            return
        own = (exponent + dimension, left | node << 4 * node, right | node << 4 * node)
        yield from complete(node - 1, s | 1 << node, t | 1 << node, odd, dimension, own)
        for b in range(node + 1, leaves - 1):
            if t >> b & 1:
                kept = t >> b << b
                closed = (t ^ kept).bit_count() * (kept.bit_count() - 1)
                for a in range(node + 1, b + 1):
                    if s >> a & 1:
                        turns = exponent + closed + (odd >> a + 1).bit_count()
                        chosen = (turns, left | a << 4 * node, right | b << 4 * node)
                        yield from complete(
                            node - 1, s >> a << a, kept, (odd >> a ^ 1) << a, dimension + 1, chosen
                        )

    last = leaves - 2
    return complete(last - 1, 1 << last, 1 << last, 0, 0, (0, last << 4 * last, last << 4 * last))


if __name__ == "__main__":
    timing.report("permutahedron", *timing.once(lambda: digest(permutahedron(int(sys.argv[1])))))
    timing.report("associahedron", *timing.once(lambda: digest(associahedron(int(sys.argv[2])))))
