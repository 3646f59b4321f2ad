"""Evaluations a second on a CUDA device against the CPU, or what each kernel asks of a device.

From the checkout's root: ``python -m benchmarks.device [--kernels]``.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import layoutgen
from benchmarks.common import heading, row
from layoutgen.backends.cuda import Refusal, is_installed
from layoutgen.backends.cuda.assembler import assemble, find_ptxas
from layoutgen.backends.cuda.presence import require_device

FACTORY = Path(__file__).parents[1] / "samples" / "factory.dxf"
SECONDS = 10.0
SEARCHES = (("memetic", "bays"), ("memetic", "free"), ("imga", "bays"), ("site-ga", "free"))


def main() -> None:
    measure([FACTORY], SECONDS)


def measure(inputs: Sequence[Path], seconds: float) -> None:
    try:
        require_device(simulated=False)
    except Refusal as refusal:
        print(f"There is no device to measure: {refusal}.")
        return
    print_speeds(layoutgen.read(*inputs), seconds)


def print_speeds(problem: layoutgen.Problem, seconds: float) -> None:
    """Each back end with the sizes that it chooses. The cost shows whether speed was of use."""
    heading("Algorithm", "Structure", "Back end", "Islands", "Evaluations a second", "Cost")
    for algorithm, structure in SEARCHES:
        for backend in ("cpu", "cuda"):
            choice = {"algorithm": algorithm, "structure": structure, "backend": backend}
            try:
                result = layoutgen.solve(problem, time=seconds, seed=1, **choice)
            except layoutgen.InputError as error:
                row(*choice.values(), "", "refused", error)
                continue
            run = result.run
            cost = f"{result.cost:,.2f}" + ("" if result.feasible else ", breaks rules")
            speed = f"{run.evaluations / run.seconds:,.0f}"
            row(*choice.values(), run.settings["islands"], speed, cost)


def print_kernels() -> None:
    from tests.backends.assembly import ARCHITECTURES, MIGRATION, default_plan, occupancy_of, ptx_of
    from tests.backends.problems import KERNELS

    if not (is_installed() and find_ptxas()):
        print('There is no compiler for the kernels. Install it with: pip install ".[cuda]"')
        return
    targets = " / ".join(ARCHITECTURES)
    costs = f"Registers, {targets}", "Spilled bytes", "Shared bytes"
    heading("Kernel", "Genome", *costs, "Islands × population", "Occupancy")
    for kernel in (*KERNELS, MIGRATION):
        assemblies = {target: assemble(ptx_of(*kernel), target) for target in ARCHITECTURES}
        sizes = occupancy = ""
        if kernel != MIGRATION:
            plan = default_plan(*kernel)
            sizes = f"{plan.islands} × {plan.population}"
            occupancy = f"{occupancy_of(*kernel, assemblies['sm_86']):.0%}"
        row(
            *kernel,
            " / ".join(str(each.registers) for each in assemblies.values()),
            " / ".join(str(each.spilled_bytes) for each in assemblies.values()),
            assemblies["sm_86"].shared_bytes,
            sizes,
            occupancy,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", nargs="*", type=Path, default=[FACTORY])
    parser.add_argument("--time", type=float, default=SECONDS, help="seconds for each search")
    parser.add_argument("--kernels", action="store_true", help="the table of registers; no device")
    options = parser.parse_args()
    if options.kernels:
        print_kernels()
    else:
        measure(options.inputs, options.time)
