"""The innermost loop of the banded factorisation, on explicit vectors.

numba does not keep a tile of sums in vector registers by itself. LLVM maps these vectors to whatever the
processor has.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

# Twelve of the sixteen AVX2 registers hold the tile.
TILE_ROWS, TILE_COLUMNS = 8, 6


@intrinsic  # type: ignore[untyped-decorator]
def update_tile(typing_context: Any, values: Any, stride: Any, row: Any, column: Any, first: Any) -> Any:
    """A[row + i, column + j] -= sum of A[row + i, k] A[column + j, k] for first <= k < column, over a tile.

    A[i, j] is values[i + j * stride]. No index is checked.
    """
    signature = types.void(values, types.intp, types.intp, types.intp, types.intp)
    return signature, _generate


def _generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    values, stride, row, column, first = arguments
    data = context.make_array(signature.args[0])(context, builder, values).data
    vector = ir.VectorType(ir.DoubleType(), TILE_ROWS)
    lanes = ir.Constant(ir.VectorType(ir.IntType(32), TILE_ROWS), None)
    fused = ("contract",)

    def address(i: Any, j: Any) -> Any:
        return builder.gep(data, [builder.add(i, builder.mul(j, stride))])

    def rows_of(j: Any) -> Any:
        return builder.bitcast(address(row, j), vector.as_pointer())

    columns = [builder.add(column, column.type(j)) for j in range(TILE_COLUMNS)]
    sums = [cgutils.alloca_once_value(builder, builder.load(rows_of(j), align=8)) for j in columns]
    with cgutils.for_range(builder, column, start=first) as loop:
        source = builder.load(rows_of(loop.index), align=8)
        for j, total in zip(columns, sums, strict=True):
            scalar = builder.insert_element(vector(None), builder.load(address(j, loop.index)), ir.IntType(32)(0))
            product = builder.fmul(source, builder.shuffle_vector(scalar, scalar, lanes), flags=fused)
            builder.store(builder.fsub(builder.load(total), product, flags=fused), total)
    for j, total in zip(columns, sums, strict=True):
        builder.store(builder.load(total), rows_of(j), align=8)
    return context.get_dummy_value()
