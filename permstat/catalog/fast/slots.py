"""A list that can be edited by index in logarithmic time."""

from __future__ import annotations

_CHUNK = 2048


class _FewSlots(list[int]):
    def edit(self, index: int, keep: bool, after: int | None) -> int:
        """The item at `index`. It stays only if `keep`, and `after`, if given, is put behind its place."""
        item = self[index]
        if after is not None:
            self.insert(index + 1, after)
        if not keep:
            del self[index]
        return item


def slots(item: int, most: int) -> _FewSlots | Slots:
    """A list of one item, fit to hold `most`."""
    return _FewSlots([item]) if most <= _CHUNK else Slots(item)


class Slots:
    """Short lists, with a Fenwick tree over their lengths.

    A `SortedList` cannot serve where b is decoded: the order of the items is what is being found out.
    """

    def __init__(self, item: int) -> None:
        self._chunks = [_FewSlots([item])]
        self._index()

    def _index(self) -> None:
        self._chunks = [chunk for chunk in self._chunks if chunk]
        self._tree = [0, *map(len, self._chunks)]
        for k in range(1, len(self._tree)):
            if (parent := k + (k & -k)) < len(self._tree):
                self._tree[parent] += self._tree[k]
        self._steps = [1 << k for k in reversed(range((len(self._chunks) - 1).bit_length()))]

    def edit(self, index: int, keep: bool, after: int | None) -> int:
        tree, k = self._tree, 0
        for step in self._steps:
            if k + step < len(tree) and tree[k + step] <= index:
                k += step
                index -= tree[k]
        chunk = self._chunks[k]
        item = chunk.edit(index, keep, after)
        if len(chunk) > 2 * _CHUNK:
            self._chunks[k : k + 1] = _FewSlots(chunk[:_CHUNK]), _FewSlots(chunk[_CHUNK:])
            self._index()
        elif change := keep + (after is not None) - 1:
            k += 1
            while k < len(tree):
                tree[k] += change
                k += k & -k
        return item
