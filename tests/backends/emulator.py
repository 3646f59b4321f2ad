"""Running the LLVM code that a device's compiler gets, on the CPU.

The simulator runs a kernel's Python, and so none of its descriptors, addresses, loops or calls.
Here only what a CPU lacks is replaced: a thread's position, the barrier, and one instruction.
"""

import ctypes
import re
import threading
from concurrent.futures import ThreadPoolExecutor

import llvmlite.binding as llvm
import numpy as np

_MAD_WIDE = """
define i8* @mad_wide(i32 %count, i32 %stride, i8* %address) {
  %wide_count = sext i32 %count to i64
  %wide_stride = sext i32 %stride to i64
  %offset = mul i64 %wide_count, %wide_stride
  %sum = getelementptr i8, i8* %address, i64 %offset
  ret i8* %sum
}
"""
_REPLACEMENTS = {
    r'asm +"mad\.wide\.s32 \$0, \$1, \$2, \$3;", "=l,r,r,l"': "@mad_wide",
    r"llvm\.nvvm\.(?:read\.ptx\.sreg\.)?": "emulated.",
    r'@"__nv_': '@"',  # the C library has the same mathematics
    r'(?m)^(!nvvm|target |@"llvm.used").*': "",
}

_own = threading.local()
_CALLBACKS = {
    "tid.x": lambda: _own.thread,
    "ctaid.x": lambda: _own.block,
    "ntid.x": lambda: _own.barrier.parties,
    **{f"{name}.{axis}": lambda: 0 for name in ("tid", "ctaid", "ntid") for axis in "yz"},  # unused
    "barrier0": lambda: _own.barrier.wait(60),
}
_CALLBACKS = {name: ctypes.CFUNCTYPE(ctypes.c_int)(call) for name, call in _CALLBACKS.items()}


class EmulatedKernel:
    def __init__(self, library):
        for name, callback in _CALLBACKS.items():
            llvm.add_symbol(f"emulated.{name}", ctypes.cast(callback, ctypes.c_void_p).value)
        program, *others = (_parsed(text) for text in library.llvm_strs)
        for module in (*others, llvm.parse_assembly(_MAD_WIDE)):
            program.link_in(module)
        program.verify()
        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
        machine = llvm.Target.from_default_triple().create_target_machine(opt=0, jit=True)
        self._engine = llvm.create_mcjit_compiler(program, machine)
        self._engine.finalize_object()
        self._entry = ctypes.CFUNCTYPE(None)(self._engine.get_function_address(library._entry_name))

    def launch(self, blocks, threads, *arguments):
        """Blocks take turns, as there is one copy of their shared memory."""
        values = list(_flattened(arguments))

        def run(block, thread, barrier):
            _own.block, _own.thread, _own.barrier = block, thread, barrier
            self._entry(*values)

        for block in range(blocks):
            barrier = threading.Barrier(threads)
            with ThreadPoolExecutor(threads) as pool:
                list(pool.map(run, [block] * threads, range(threads), [barrier] * threads))


def _parsed(text):
    for pattern, replacement in _REPLACEMENTS.items():
        text = re.sub(pattern, replacement, text)
    text = text.replace("linkonce_odr", "weak_odr")  # or linking would drop what is not yet called
    return llvm.parse_assembly(f"{text}\ndeclare i8* @mad_wide(i32, i32, i8*)")


def _flattened(value):
    """As numba-cuda passes arguments."""
    if isinstance(value, tuple):
        for part in value:
            yield from _flattened(part)
    elif isinstance(value, np.ndarray):
        header = 0, 0, value.size, value.itemsize, value.ctypes.data, *value.shape, *value.strides
        yield from map(ctypes.c_int64, header)
    else:
        yield np.ctypeslib.as_ctypes_type(np.asarray(value).dtype)(value)
