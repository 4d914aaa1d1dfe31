"""The rows that the benchmark prints."""

from dataclasses import dataclass

from measure import Cost


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    peer: str = ""
    ratio: str = ""

    def __str__(self) -> str:
        return f"| {self.work} | {self.ours} | {self.peer} | {self.ratio} |"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def race(work: str, ours: Cost, peer: str, theirs: Cost) -> Row:
    return Row(
        work,
        f"{duration(ours.seconds)}, {ours.megabytes:.0f} MB",
        f"{peer}: {duration(theirs.seconds)}, {theirs.megabytes:.0f} MB",
        f"{theirs.seconds / ours.seconds:.2f}x as fast",
    )
