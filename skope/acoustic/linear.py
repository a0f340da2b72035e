"""A linear layer with 8-bit weights, and a small trained correction to what it gives.

A correction is the product of two thin matrices, as in Hu and others, *LoRA: low-rank adaptation
of large language models*. It is kept apart from the weights, so that one copy of them serves both
the corrected encoder and Whisper's own.
"""

import warnings
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import torch
from safetensors.torch import load_file, save
from torch import Tensor

Corrections = Mapping[str, Tensor]
"""For some layers, `NAME.down` shaped [inputs, rank] and `NAME.up` shaped [rank, outputs]."""

_INT8_PEAK = 127


def load_corrections(path: Path) -> Corrections:
    return {name: matrix.float() for name, matrix in load_file(path).items()}


def save_corrections(corrections: Corrections, path: Path) -> None:
    path.write_bytes(save({name: matrix.half() for name, matrix in corrections.items()}))


def quantise(name: str, weight: Tensor, bias: Tensor) -> dict[str, Tensor]:
    """The weights for `Int8Linear`."""
    scale = _scale_of(weight)
    steps = (weight / scale[:, None]).round().to(torch.int8)
    return {f"{name}.weight": steps, f"{name}.scale": scale, f"{name}.bias": bias.clone()}


def _scale_of(weight: Tensor) -> Tensor:
    return weight.abs().amax(dim=1).clamp(min=1e-12) / _INT8_PEAK


class Int8Linear:
    def __init__(self, weights: Mapping[str, Tensor], name: str) -> None:
        scale = weights[f"{name}.scale"]
        self._down, self._up = f"{name}.down", f"{name}.up"
        self._bias = weights[f"{name}.bias"]
        self._matrix = _Matrix(weights[f"{name}.weight"] * scale[:, None], scale)

    def __call__(self, frames: Tensor, corrections: Corrections) -> Tensor:
        product: Tensor = _Product.apply(frames, self._matrix, self._bias)  # type: ignore[no-untyped-call]
        if self._down not in corrections:
            return product
        return torch.addmm(product, frames @ corrections[self._down], corrections[self._up])


class _Matrix:
    def __init__(self, weight: Tensor, scale: Tensor) -> None:
        with warnings.catch_warnings():
            # torch deprecates its quantised tensors, but has no other fast 8-bit kernel for CPUs.
            warnings.simplefilter("ignore", UserWarning)
            quantised = torch.quantize_per_channel(
                weight,
                scale.double(),
                torch.zeros(len(scale), dtype=torch.long),
                axis=0,
                dtype=torch.qint8,
            )
        self._packed = torch.ops.quantized.linear_prepack(quantised, None)

    def times(self, rows: Tensor, plus: Tensor) -> Tensor:
        # The kernel takes one scale for all its input, so a loud row would coarsen the rest.
        peaks = rows.abs().amax(dim=1, keepdim=True).clamp(min=1e-20)
        # Without the reduced range, sums overflow on x86 processors that lack VNNI.
        reduce_range = torch.backends.quantized.engine != "qnnpack"
        product = torch.ops.quantized.linear_dynamic(rows / peaks, self._packed, reduce_range)
        return torch.addcmul(plus, product, peaks)

    @cached_property
    def transposed(self) -> "_Matrix":
        weight, _ = torch.ops.quantized.linear_unpack(self._packed)
        turned = weight.dequantize().T.contiguous()
        return _Matrix(turned, _scale_of(turned))


class _Product(torch.autograd.Function):
    """The 8-bit kernel has no gradient of its own, so training runs it backwards too."""

    @staticmethod
    def forward(context: Any, frames: Tensor, matrix: _Matrix, bias: Tensor) -> Tensor:
        context.matrix = matrix
        return matrix.times(frames, bias)

    @staticmethod
    def backward(context: Any, slope: Tensor) -> tuple[Tensor, None, None]:
        return context.matrix.transposed.times(slope, torch.zeros(1)), None, None
