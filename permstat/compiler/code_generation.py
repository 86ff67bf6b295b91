"""Stage 4: optimisation and code generation. LLVM IR goes in, and machine code for this processor comes out.

LLVM does both. This is the only module that imports llvmlite.
"""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable

import llvmlite.binding as llvm

from permstat.compiler.stages import StagePrinter

_POINTER, _WORD = ctypes.c_void_p, ctypes.c_int64
_SIGNATURE = ctypes.CFUNCTYPE(_WORD, _POINTER, *[_WORD] * 4, *[_POINTER] * 4)
_lock = threading.Lock()


def _free(manager: llvm.ModulePassManager) -> None:
    """llvmlite's own `close` frees nothing: of the manager's two parents, the one with an empty `_dispose` is first."""
    if dispose := vars(type(manager).__bases__[-1]).get("_dispose"):
        dispose(manager)
        manager.detach()


class MachineCode:
    """`run` is the function of `ir_module.py`. It lasts as long as this object does."""

    def __init__(self, text: str, printer: StagePrinter, *, unrolls: bool) -> None:
        with _lock:
            llvm.initialize_native_target()
            llvm.initialize_native_asmprinter()
            llvm.initialize_native_asmparser()
            target = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(
                llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten(), opt=2, jit=True
            )
            module = llvm.parse_assembly(text)
            module.triple, module.data_layout = target.triple, str(target.target_data)
            module.verify()
            tuning = llvm.create_pipeline_tuning_options(speed_level=2)
            tuning.loop_vectorization = tuning.loop_unrolling = unrolls
            tuning.slp_vectorization = tuning.loop_interleaving = False
            passes = llvm.create_pass_builder(target, tuning)
            manager = passes.getModulePassManager()
            manager.run(module, passes)
            _free(manager)
            printer.show("optimised", lambda: str(module))
            printer.show("assembly", lambda: target.emit_assembly(module.clone()))  # emitting changes a module
            self._engine = llvm.create_mcjit_compiler(module, target)
            self._engine.finalize_object()
            self.run: Callable[..., int] = _SIGNATURE(self._engine.get_function_address("run"))
