"""Linear algebra modulo a prime."""

Rows = list[list[int]]


def combine(coefficients: list[int], rows: Rows) -> list[int]:
    """The row vector times the matrix, over the integers."""
    return [sum(c * x for c, x in zip(coefficients, column, strict=True)) for column in zip(*rows)]


def echelon(rows: Rows, p: int) -> dict[int, list[int]]:
    """An echelon basis of the span, by the column of each leading 1."""
    basis: dict[int, list[int]] = {}
    for row in rows:
        for column in range(len(row)):
            lead = row[column] % p
            if lead and column in basis:
                row = [(x - lead * y) % p for x, y in zip(row, basis[column])]
            elif lead:
                scale = pow(lead, -1, p)
                basis[column] = [x * scale % p for x in row]
                break
    return basis


def kernel(vectors: Rows, images: Rows, p: int) -> Rows:
    """A basis of the kernel of the linear map that takes the independent vectors to the images."""
    size = len(images[0]) if images else 0
    graph = echelon([image + vector for vector, image in zip(vectors, images, strict=True)], p)
    return [row[size:] for column, row in graph.items() if column >= size]


def remainder(vector: list[int], basis: dict[int, list[int]], p: int) -> list[int]:
    """The representative modulo the span of an echelon basis that is zero in its leading columns."""
    for column in sorted(basis):
        lead = vector[column]
        vector = [x - lead * y for x, y in zip(vector, basis[column])]
    return [x % p for x in vector]
