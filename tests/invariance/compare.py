"""Checks that random-scenes prints the same hashes however the driver is set up.

The reference is the plainest way to draw: baseline instructions, one thread, no fused kernels.
"""
import argparse
import os
import re
import shlex
import subprocess
import sys
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor

Setup = namedtuple("Setup", "simd threads fused")
Scene = namedtuple("Scene", "colour depth stencil samples edges")
Drawn = namedtuple("Drawn", "renderer scenes log")

PLAINEST = Setup("baseline", 1, 0)
INSTRUCTION_SETS = ["baseline", "avx2", "avx512"]
BATCHES = 18
SHOWN_SEEDS = 3


class Failure(Exception):
    pass


class Skip(Exception):
    pass


def command_line(program, setup, *arguments):
    return ["env", f"STIPPLEGL_SIMD={setup.simd}", f"STIPPLEGL_THREADS={setup.threads}",
            f"STIPPLEGL_FUSED={setup.fused}", "STIPPLEGL_PATHS=1", *program, *map(str, arguments)]


def draw(program, setup, *arguments):
    command = command_line(program, setup, *arguments)
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        last_seed = done.stdout.rpartition("\n")[2]
        raise Failure(f"status {done.returncode} at seed {last_seed}from {shlex.join(command)}\n"
                      f"{done.stderr}")
    renderer, *lines = done.stdout.splitlines()
    if not renderer.startswith("StippleGL (baseline" if setup.simd == "baseline" else "StippleGL"):
        raise Failure(f"{renderer} drew, not StippleGL ({setup.simd})")
    scenes = {int(seed): Scene(*rest) for seed, *rest in map(str.split, lines)}
    return Drawn(renderer, scenes, done.stderr)


def instruction_sets(program):
    """The driver falls back from an instruction set that the processor lacks, and names the one
    it uses; the baseline is always there."""
    renderers = {draw(program, Setup(simd, 1, 1), "--batch", 0, 0).renderer: simd
                 for simd in reversed(INSTRUCTION_SETS)}
    return [simd for simd in INSTRUCTION_SETS if simd in renderers.values()]


def skip(reason):
    raise Skip(reason)


def check_not_blank(scenes, seed_count):
    if len(scenes) != seed_count:
        raise Failure(f"{len(scenes)} scenes were drawn, not {seed_count}")
    blank = [seed for seed, scene in scenes.items() if int(scene.edges) < 500]
    if len(blank) > seed_count // 50:
        raise Failure(f"nearly blank pictures for seeds {blank}")


def check_every_buffer_is_drawn(program, scenes):
    """A scene must differ from one that has the same clears but only one of its batches."""
    single = draw(program, PLAINEST, "--batch", 0, min(scenes), min(len(scenes), 20)).scenes
    for field in Scene._fields:
        changed = sum(getattr(scenes[s], field) != getattr(single[s], field) for s in single)
        if changed < len(single) // 4:
            raise Failure(f"drawing changed the {field} of only {changed} scenes")


def describe_difference(reference, program, setup, seed, wanted, got):
    fields = [name for name, a, b in zip(Scene._fields, wanted, got) if a != b]
    arguments = [seed]
    for batch in range(BATCHES):
        alone = ["--batch", batch, seed]
        if draw(reference, PLAINEST, *alone).scenes != draw(program, setup, *alone).scenes:
            arguments = alone
            break
    replay = shlex.join(command_line(program, setup, *arguments))
    return f"seed {seed} differs in {', '.join(fields)}: {replay}"


def check_paths(log, setup, wants_all):
    """Equal pictures say nothing about a fast path that never ran, or one that ran in both."""
    found = re.findall(r"fast path (\d+) of (\d+)", log)
    if found and not setup.fused:
        raise Failure(f"fast paths ran, though they were turned off:\n{log}")
    if wants_all and setup.fused:
        total = int(found[0][1]) if found else 1
        missed = set(range(1, total + 1)) - {int(number) for number, _ in found}
        if missed:
            raise Failure(f"fast paths {sorted(missed)} never ran; these did:\n{log}")


def check_same(reference, wanted, program, setup, wants_all_paths):
    _, got, log = draw(program, setup, min(wanted), len(wanted))
    differing = [seed for seed in wanted if wanted[seed] != got[seed]]
    if differing:
        raise Failure("\n".join([f"{len(differing)} of {len(wanted)} seeds differ"] + [
            describe_difference(reference, program, setup, seed, wanted[seed], got[seed])
            for seed in differing[:SHOWN_SEEDS]]))
    check_paths(log, setup, wants_all_paths)


def report(checks):
    """Runs (name, function, arguments...) tuples, and reports in the Test Anything Protocol."""
    print(f"1..{len(checks)}")
    failures = 0
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        running = [(name, pool.submit(*call)) for name, *call in checks]
        for number, (name, future) in enumerate(running, 1):
            failure = future.exception()
            if isinstance(failure, Skip):
                print(f"ok {number} - {name} # SKIP {failure}", flush=True)
                continue
            failures += failure is not None
            print(f"{'not ok' if failure else 'ok'} {number} - {name}", flush=True)
            if failure:
                print(f"{name}: {failure}", file=sys.stderr)
    return 1 if failures else 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--seeds", type=int, default=200, help="how many")
    parser.add_argument("--reference", help="another build's program, to draw the reference")
    parser.add_argument("--all", action="store_true", help="the scenes beyond OpenGL 1.5")
    parser.add_argument("--every-path", action="store_true",
                        help="fail unless each fast path runs, which takes --all and some 40 seeds")
    parser.add_argument("program", nargs="+", help="random-scenes, after its emulator if any")
    options = parser.parse_args()
    flags = ["--all"] if options.all else []
    program = options.program + flags
    reference = [options.reference, *flags] if options.reference else program

    _, wanted, log = draw(reference, PLAINEST, options.first, options.seeds)
    checks = [("pictures are not blank", check_not_blank, wanted, options.seeds),
              ("every buffer is drawn to", check_every_buffer_is_drawn, reference, wanted),
              ("the reference takes no fast path", check_paths, log, PLAINEST, False)]
    present = instruction_sets(program)
    setups = [Setup(simd, threads, fused) for simd in present
              for threads, fused in [(1, 1), (2, 1), (3, 0)]] + [Setup(present[-1], 16, 1)]
    checks += [(f"{setup.simd}, {setup.threads} threads, {'fused' if setup.fused else 'general'}",
                check_same, reference, wanted, program, setup, options.every_path)
               for setup in setups]
    checks += [(simd, skip, "the processor or the build lacks this instruction set")
               for simd in INSTRUCTION_SETS if simd not in present]
    return report(checks)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Failure as failure:
        sys.exit(str(failure))
