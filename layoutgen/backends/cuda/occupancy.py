"""How many blocks a multiprocessor runs at once, by the rules of NVIDIA's occupancy calculator."""

from dataclasses import dataclass

MOST_REGISTERS = 168  # that a kernel may take: the most that leave room for 12 warps

_SCHEDULERS = 4  # each has its own quarter of the registers
_REGISTER_UNIT = 256  # a warp's are allocated so many at a time


def rounded_up(count: int, unit: int) -> int:
    return -(-count // unit) * unit


@dataclass(frozen=True, kw_only=True)
class Multiprocessor:
    """The defaults are those of sm_86."""

    warp: int = 32  # threads
    threads: int = 1536
    blocks: int = 16
    registers: int = 65536
    shared_bytes: int = 100 << 10
    shared_unit: int = 128  # bytes that are allocated at a time
    reserved_bytes: int = 1024  # of shared memory, which the system adds to each block's

    def resident_blocks(self, threads: int, registers: int, shared_bytes: int) -> int:
        """Of a kernel with so many threads to a block, registers to a thread, and shared bytes."""
        warps = rounded_up(threads, self.warp) // self.warp
        a_warp = rounded_up(registers * self.warp, _REGISTER_UNIT)
        a_block = rounded_up(shared_bytes + self.reserved_bytes, self.shared_unit)
        return min(
            self.blocks,
            self.threads // self.warp // warps,
            self.registers // _SCHEDULERS // a_warp * _SCHEDULERS // warps,
            self.shared_bytes // a_block if a_block else self.blocks,
        )

    def occupancy(self, blocks: int, threads: int, registers: int, shared_bytes: int) -> float:
        """The share of its thread slots that are filled, if a grid offers it so many blocks."""
        resident = min(blocks, self.resident_blocks(threads, registers, shared_bytes))
        return resident * threads / self.threads
