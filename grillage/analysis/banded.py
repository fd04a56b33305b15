"""A banded Cholesky factor that solves for many right-hand sides at matrix-product speed."""

from dataclasses import dataclass

import numpy as np

from grillage.analysis.arrays import Floats
from grillage.analysis.lapack import blas, lapack
from grillage.errors import AnalysisError


@dataclass(frozen=True, eq=False)
class CholeskyFactor:
    """The factor's transpose, in square blocks as wide as the band."""

    blocks: Floats
    """[block, row, column]: a diagonal block, and beside it the block that couples it to the next."""

    def solve_in_place(self, loads: Floats) -> None:
        """Turn `loads`, [padded freedom, case] in C order, into displacements."""
        count, width = self.blocks.shape[:2]
        parts = [part.T for part in loads.reshape(count, width, -1)]
        own, next_ = (
            self.blocks[:, :, :width].transpose(0, 2, 1),
            self.blocks[:, :, width:].transpose(0, 2, 1),
        )
        first = int(loads.reshape(count, -1).any(axis=1).argmax())  # Blocks ahead of it stay zero.
        for k in range(first, count):
            if k > first:
                blas.dgemm(-1.0, parts[k - 1], next_[k - 1], 1.0, parts[k], trans_b=1, overwrite_c=1)
            blas.dtrsm(1.0, own[k], parts[k], side=1, lower=1, trans_a=1, overwrite_b=1)
        for k in reversed(range(count)):
            if k < count - 1:
                blas.dgemm(-1.0, parts[k + 1], next_[k], 1.0, parts[k], overwrite_c=1)
            blas.dtrsm(1.0, own[k], parts[k], side=1, lower=1, overwrite_b=1)


def factorise(band: Floats) -> CholeskyFactor:
    """`band[j, d]` holds entry (j + d, j); its length is a multiple of the half-bandwidth."""
    width = band.shape[1] - 1
    lower, failed = lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)
    if failed:
        raise AnalysisError("the grillage is unstable: its stiffness matrix is not positive definite")
    # Padding each row by one entry shears the band into square blocks.
    sheared = np.zeros((len(band) // width, width, 2 * width + 1))
    sheared[:, :, : width + 1] = lower.T.reshape(-1, width, width + 1)
    return CholeskyFactor(sheared.reshape(len(sheared), -1)[:, : 2 * width**2].reshape(-1, width, 2 * width))
