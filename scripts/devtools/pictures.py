"""Compares pictures from two drivers, which may round and break ties differently."""
from pathlib import Path

import numpy
from PIL import Image, ImageChops

VISIBLE_STEP = 0.06 * 255
MAX_DIFFERING_PERCENT = 2.0
MIN_DRAWN_PIXELS = 50


def load(path: Path) -> Image.Image:
    with Image.open(path) as picture:
        return picture.convert("RGB")


def size_of(path: Path) -> tuple[int, int]:
    with Image.open(path) as picture:
        return picture.width, picture.height


def differing_percent(left: Image.Image, right: Image.Image, block: int) -> float:
    """The share of block x block squares whose mean colours differ visibly."""
    if left.size != right.size:
        return 100.0
    difference = numpy.asarray(ImageChops.difference(left.reduce(block), right.reduce(block)))
    return 100 * float((difference.max(axis=2) > VISIBLE_STEP).mean())


def is_blank(picture: Image.Image) -> bool:
    pixel_count: int = picture.width * picture.height
    background_count: int = max(picture.getcolors(pixel_count))[0]
    return pixel_count - background_count < MIN_DRAWN_PIXELS


def save_side_by_side(left: Image.Image, right: Image.Image, path: Path) -> None:
    gap = 8
    size = (left.width + gap + right.width, max(left.height, right.height))
    pair = Image.new("RGB", size, "white")
    pair.paste(left, (0, 0))
    pair.paste(right, (left.width + gap, 0))
    pair.save(path, compress_level=1)
